#!/usr/bin/env bash
# Usage: bench/sweep.sh [speed] [balance] [memory]
# Sweeps against their yardsticks: one run of as many draws, cores that are never idle, and a tenth as many cases.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
./submit.sh --version
export SPARK_LOCAL_IP=127.0.0.1

# Prints the seconds by the clock and of the processor.
timed() {
  local TIMEFORMAT='%R %U %S'
  { time ./submit.sh run "$@" --out "$scratch/run" --overwrite >/dev/null 2>&1; } 2>&1 | awk '{ print $1, $2 + $3 }'
}

# The single run stands on both sides of the sweep, in two halves, so that a drift in the machine's speed cancels.
speed() {
  local before sweep after
  read -r before _ < <(timed conf/decision.conf --draws 5e8)
  read -r sweep _ < <(timed conf/decision.conf --draws 1e5 --sweep v=0.7:0.9:100 --sweep leak=0.4:0.6:100)
  du -sm "$scratch/run/_skewsim" "$scratch/run" | awk '{ printf "%s MB of %s\n", $1, NR == 1 ? "state" : "tables" }'
  read -r after _ < <(timed conf/decision.conf --draws 5e8)
  # The two halves have started Spark twice, so one start is subtracted.
  single=$(ratio "$before + $after - $(timed conf/decision.conf --draws 1 | cut -d ' ' -f 1)")
  echo "10,000 cases of 1e5 draws: $sweep s against $single s for one run, so $(ratio "$sweep / $single") times as long"
}

# The cost of a draw grows with the horizon, and the one dear case comes last.
balance() {
  local wall busy
  read -r wall busy < <(timed conf/skew-ou.conf --draws 2e5 --sweep horizon=1:1.1:500,2000)
  echo "costs that differ over a thousandfold: $wall s, with $(ratio "$busy / $wall") of $(nproc) cores busy"
}

# Spark is made to collect all garbage every two seconds, and the most that survives is taken.
memory() {
  local side wall
  for side in 100 317; do
    read -r wall _ < <(SKEWSIM_JAVA_OPTIONS="-Xlog:gc:file=$scratch/gc" timed conf/decision.conf --draws 1e3 \
      --sweep "v=0.7:0.9:$side" --sweep "leak=0.4:0.6:$side" --conf spark.cleaner.periodicGC.interval=2s)
    echo "$((side * side)) cases of 1e3 draws in a 1 GB heap: $wall s, at most" \
      "$(sed -n 's/.*Pause Full.*->\([0-9]*\)M.*/\1/p' "$scratch/gc" | sort -n | tail -n 1) MB alive," \
      "$(du -sm "$scratch/run" | cut -f 1) MB in $(find "$scratch/run" -name '*.parquet' | wc -l) files of tables and the state"
  done
}

(($#)) || set -- speed balance memory
for part; do
  case $part in
    speed) speed ;;
    balance) balance ;;
    memory) memory ;;
    *) echo "error: no benchmark $part; give speed, balance or memory" >&2 && exit 2 ;;
  esac
done
