#!/usr/bin/env bash
# Usage: bench/bias.sh [DRAWS_OF_COSINE_DRIFT [DRAWS_OF_THE_OTHERS]]
# Holds every reference model against the forward equation at a size where a bias of 1e-4 shows, in a 1 GB heap.
# Each run has a false-alarm rate of 1e-4.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
./submit.sh --version
status=0

check() {
  local began=$SECONDS verdict heap
  verdict=$(SKEWSIM_JAVA_OPTIONS="-Xlog:gc:file=$scratch/gc.log" ./submit.sh run "$reference/$1.conf" --draws "$2" --local-time --check \
    --out "$scratch/$1-$2" --master 'local[2]' --conf spark.driver.memory=1g 2>"$scratch/log" | grep '^check') || {
    status=1
    tail -n 1 "$scratch/log"
  }
  [[ $verdict == "check PASSED"* ]] || status=1
  heap=$(sed -n 's/.*->\([0-9]*\)M(.*/\1/p' "$scratch/gc.log" | sort -n | tail -n 1)
  echo "$1, $2 draws, $((SECONDS - began)) s, at most $heap MB after a collection: $verdict"
}

check cosine-drift "${1:-1e9}"
for model in "$reference"/*.conf; do
  check "$(basename "$model" .conf)" "${2:-1e8}"
done
exit "$status"
