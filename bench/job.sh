#!/usr/bin/env bash
# Usage: bench/job.sh [DRAWS]
# The whole job on cosine-drift against its yardsticks: bare threads, and a bare Spark session.
# Each time is the least of three interleaved rounds, since other load only ever adds to it.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
build_benchmarks
./submit.sh --version
export SPARK_LOCAL_IP=127.0.0.1
model=conf/cosine-drift.conf
draws=${1:-1.5e8}
warm_up=5e7


wall_seconds() {
  local TIMEFORMAT=%R
  { time "$@" >/dev/null 2>&1; } 2>&1
}

run() {
  ./submit.sh run "$model" --out "$scratch/run" --overwrite "$@"
}

# Start-up, in which the JIT compiles Spark, is set aside by timing a run with the draws and one without them.
time_job() {
  local name=$1
  shift
  run --draws "$warm_up" "$@" >/dev/null 2>&1
  recorded "$scratch/run" sampling_seconds >>"$scratch/$name-short.times"
  run --draws "$warm_up + $draws" "$@" >/dev/null 2>&1
  recorded "$scratch/run" sampling_seconds >>"$scratch/$name.times"
}

least() { cut -d ' ' -f 1 "$scratch/$1.times" | sort -g | head -n 1; }

net() { ratio "$(least "$1") - $(least "$1-short")"; }

jars="$(./submit.sh --print-spark-home)/jars/*"
for _ in 1 2 3; do
  wall_seconds java -Xmx1g -XX:+UseParallelGC @conf/spark/java-options -cp "bench/target/classes:$jars" \
    io.skewsim.bench.BareSession >>"$scratch/session.times"
  wall_seconds run --draws 1e5 >>"$scratch/small.times"
  recorded "$scratch/run" report_seconds >>"$scratch/report.times"
  wall_seconds ./submit.sh explain "$model" >>"$scratch/explain.times"
  for cores in 1 2; do
    java -cp "$classpath" io.skewsim.bench.BareRate cosine-drift/auto "$cores" "$draws" >>"$scratch/bare-$cores.times"
    time_job "job-$cores" --master "local[$cores]"
  done
  time_job saving --master 'local[2]' --save-draws
done

for cores in 1 2; do
  bare=$(least "bare-$cores")
  job=$(net "job-$cores")
  echo "local[$cores], $draws draws: $job s against $bare s bare, so $(ratio "$bare / $job") of the bare rate"
done
files=("$scratch"/run/draws/*)
bytes=$(cat "${files[@]}" | wc -c)
echo "--save-draws: $(net saving) s, $(ratio "$(net saving) / $job") times as long; $(ratio "$bytes / ($warm_up + $draws)") bytes a draw in ${#files[@]} files"
echo "1e5 draws: $(least small) s against $(least session) s for a bare session, so $(ratio "$(least small) / $(least session)") times as long"
echo "explain: $(least explain) s"
echo "report: $(ratio "$(least report)") s of a run, $(wc -c <"$scratch/run/report.html") bytes"
