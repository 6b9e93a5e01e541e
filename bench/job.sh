#!/usr/bin/env bash
# Usage: bench/job.sh [DRAWS_A_CORE]
# The whole job on cosine-drift against its yardsticks: bare threads, a bare Spark session, and a start without the archive of classes.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
build_benchmarks
./submit.sh --version
export SPARK_LOCAL_IP=127.0.0.1
model=conf/cosine-drift.conf
draws=${1:-1e8}
home=$(./submit.sh --print-spark-home)

with_spark() {
  java -Xmx1g -XX:+UseParallelGC @conf/spark/java-options -cp "bench/target/classes:job/target/skewsim.jar:$home/jars/*" "io.skewsim.bench.$1" "${@:2}"
}

note_time() {
  local TIMEFORMAT=%R name=$1
  shift
  { time "$@" >/dev/null 2>&1; } 2>>"$scratch/$name.times"
}

median() { sort -g "$scratch/$1.times" | sed -n 3p; }

small=(./submit.sh run "$model" --out "$scratch/run" --overwrite --draws 1e5)
"${small[@]}" >/dev/null 2>&1
for _ in {1..120}; do # If that was the first run, the archive of classes is still being made.
  if compgen -G "$home/classes-*.jsa" >/dev/null; then break; fi
  sleep 1
done
for _ in 1 2 3 4 5; do
  note_time session with_spark BareSession
  note_time small "${small[@]}"
  SKEWSIM_ARCHIVE=off note_time plain "${small[@]}"
  note_time explain ./submit.sh explain "$model"
done
echo "1e5 draws: $(median small) s, which is $(ratio "$(median small) / $(median plain)") of the time without the archive," \
  "and $(ratio "$(median small) / $(median session)") of a bare session's first query"
echo "explain: $(median explain) s"

for cores in 1 2; do
  echo "local[$cores]: $(with_spark JobRate "$model" "$cores" "$draws" "$scratch/run" false 2>/dev/null)"
done
echo "local[2] with --save-draws: $(with_spark JobRate "$model" 2 "$draws" "$scratch/run" true 2>/dev/null)"
files=("$scratch"/run/draws/*)
echo "$(ratio "$(cat "${files[@]}" | wc -c) / (2 * $draws)") bytes a draw in ${#files[@]} files"
