#!/usr/bin/env bash
# Usage: bench/samplers.sh [--baseline published.c] [PATTERN]
# The samplers side by side under JMH. PATTERN picks cases, as in '.*/auto'.
baseline=()
if [[ ${1:-} == --baseline ]]; then
  source_file=$(realpath "$2")
  shift 2
fi
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
if [[ -n ${source_file:-} ]]; then
  gcc -O3 -march=native "$source_file" -lm -o "$scratch/baseline"
  baseline=("$scratch/baseline")
fi
build_benchmarks
benchmark "${1:-.*}" ${baseline[@]+"${baseline[@]}"}
