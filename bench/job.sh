#!/usr/bin/env bash
# The whole job on cosine-drift against its yardsticks: bare threads, and a bare Spark session.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
build_benchmarks
./submit.sh --version
export SPARK_LOCAL_IP=127.0.0.1
model=conf/cosine-drift.conf
draws=${1:-2e8}

ratio() { awk "BEGIN { printf \"%.2f\", $1 }"; }

wall_seconds() {
  local TIMEFORMAT=%R
  { time "$@" >/dev/null 2>&1; } 2>&1
}

run() {
  ./submit.sh run "$model" --out "$scratch/run" --overwrite "$@"
}

# Start-up is set aside by taking off the sampling time of a run of 1e5 draws.
sampling_seconds() {
  run --draws 1e5 "$@" >/dev/null 2>&1
  local start_up
  start_up=$(recorded "$scratch/run" sampling_seconds)
  run --draws "$draws" "$@" >/dev/null 2>&1
  ratio "$(recorded "$scratch/run" sampling_seconds) - $start_up"
}

for cores in 1 2; do
  read -r bare _ < <(java -cp "$classpath" io.skewsim.bench.BareRate cosine-drift/auto "$cores" "$draws")
  job=$(sampling_seconds --master "local[$cores]")
  echo "local[$cores], $draws draws: $job s against $bare s bare, so $(ratio "$bare / $job") of the bare rate"
done

saving=$(sampling_seconds --master 'local[2]' --save-draws)
files=("$scratch"/run/draws/*)
bytes=$(cat "${files[@]}" | wc -c)
echo "--save-draws: $saving s, $(ratio "$saving / $job") times as long; $(ratio "$bytes / $draws") bytes a draw in ${#files[@]} files"

jars="$(./submit.sh --print-spark-home)/jars/*"
bare=$(wall_seconds java -Xmx1g -XX:+UseParallelGC @conf/spark/java-options -cp "bench/target/classes:$jars" io.skewsim.bench.BareSession)
small=$(wall_seconds run --draws 1e5)
echo "1e5 draws: $small s against $bare s for a bare session, so $(ratio "$small / $bare") times as long"
echo "explain: $(wall_seconds ./submit.sh explain "$model") s"
echo "report, with a JVM of its own: $(wall_seconds ./submit.sh report "$scratch/run") s, $(wc -c <"$scratch/run/report.html") bytes"
