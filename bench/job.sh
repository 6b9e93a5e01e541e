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
draws=${1:-1e8}

ratio() { awk "BEGIN { printf \"%.2f\", $1 }"; }

wall_seconds() {
  local TIMEFORMAT=%R
  { time "$@" >/dev/null 2>&1; } 2>&1
}

run() {
  ./submit.sh run "$model" --out "$scratch/run" --overwrite "$@"
}

sampling_seconds() {
  run "$@" >/dev/null 2>&1
  recorded "$scratch/run" sampling_seconds
}

least() { cut -d ' ' -f 1 "$scratch/$1.times" | sort -g | head -n 1; }

# Start-up is set aside by taking off the sampling time of a run of 1e5 draws.
net() { ratio "$(least "$1") - $(least start-up)"; }

jars="$(./submit.sh --print-spark-home)/jars/*"
for _ in 1 2 3; do
  wall_seconds java -Xmx1g -XX:+UseParallelGC @conf/spark/java-options -cp "bench/target/classes:$jars" \
    io.skewsim.bench.BareSession >>"$scratch/session.times"
  wall_seconds run --draws 1e5 >>"$scratch/small.times"
  recorded "$scratch/run" sampling_seconds >>"$scratch/start-up.times"
  recorded "$scratch/run" report_seconds >>"$scratch/report.times"
  wall_seconds ./submit.sh explain "$model" >>"$scratch/explain.times"
  for cores in 1 2; do
    java -cp "$classpath" io.skewsim.bench.BareRate cosine-drift/auto "$cores" "$draws" >>"$scratch/bare-$cores.times"
    sampling_seconds --draws "$draws" --master "local[$cores]" >>"$scratch/job-$cores.times"
  done
  sampling_seconds --draws "$draws" --master 'local[2]' --save-draws >>"$scratch/saving.times"
done

for cores in 1 2; do
  bare=$(least "bare-$cores")
  job=$(net "job-$cores")
  echo "local[$cores], $draws draws: $job s against $bare s bare, so $(ratio "$bare / $job") of the bare rate"
done
files=("$scratch"/run/draws/*)
bytes=$(cat "${files[@]}" | wc -c)
echo "--save-draws: $(net saving) s, $(ratio "$(net saving) / $job") times as long; $(ratio "$bytes / $draws") bytes a draw in ${#files[@]} files"
echo "1e5 draws: $(least small) s against $(least session) s for a bare session, so $(ratio "$(least small) / $(least session)") times as long"
echo "explain: $(least explain) s"
echo "report: $(ratio "$(least report)") s of a run, $(wc -c <"$scratch/run/report.html") bytes"
