#!/usr/bin/env bash
# Usage: bench/bias.sh [DRAWS_OF_COSINE_DRIFT [DRAWS_OF_THE_OTHERS]]
# Holds every reference model and speed case against the forward equation at a size where a bias of 1e-4 shows, in a 1 GB heap.
# Each run has a false-alarm rate of 1e-4.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
./submit.sh --version
status=0

check() {
  local began=$SECONDS name verdict heap
  name=$(basename "$1" .conf)
  verdict=$(SKEWSIM_JAVA_OPTIONS="-Xlog:gc:file=$scratch/gc.log" ./submit.sh run "$1" --draws "$2" --local-time --check \
    --out "$scratch/$name-$2" --master 'local[2]' --conf spark.driver.memory=1g 2>"$scratch/log" | grep '^check') || {
    status=1
    tail -n 1 "$scratch/log"
  }
  [[ $verdict == "check PASSED"* ]] || status=1
  heap=$(sed -n 's/.*->\([0-9]*\)M(.*/\1/p' "$scratch/gc.log" | sort -n | tail -n 1)
  echo "$name, $2 draws, $((SECONDS - began)) s, at most $heap MB after a collection: $verdict"
}

# Divides the draws by ten for each factor of ten by which a draw is expected to cost over 3.5 µs,
# so that a run takes about five minutes at most.
affordable_draws() {
  ./submit.sh explain "$1" |
    awk -v draws="$2" '/^expected cost/ { for (ns = $4; ns > 3500; ns /= 10) draws /= 10; printf "%.0f", draws }'
}

check "$reference/cosine-drift.conf" "${1:-1e9}"
for model in "$reference"/*.conf "$speed"/*.conf; do
  check "$model" "$(affordable_draws "$model" "${2:-1e8}")"
done
exit "$status"
