#!/usr/bin/env bash
# Usage: bench/euler.sh [MODEL.conf ...]
# Compares exact draws with Euler's scheme, at the step where its bias falls to 1e-3 and at equal cost.
# Without models, it takes the examples.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
take_models "$@"
((${#models[@]})) || models=(conf/*.conf)

build_benchmarks
echo '| model | exact, ns | Euler at 1e-3, ns | ratio | its steps | from the bias at steps | of order | steps at equal cost | their bias | error in the mean |'
echo '| --- | --: | --: | --: | --: | --- | --: | --: | --: | --: |'
printf '%s\0' "${models[@]}" | xargs -0 -n 1 -P 2 java -cp "$classpath" io.skewsim.bench.EulerRace | sort
