#!/usr/bin/env bash
# Usage: bench/against.sh COMMIT [MODEL.conf ...]
# Times the default sampler of a commit against that of this checkout. Without models, it takes the speed cases and the paper's.
commit=${1:?give a commit}
shift
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
take_models "$@"
((${#models[@]})) || models=("$speed"/*.conf
  "$reference"/{cosine-drift,cosine-drift-long,divergence-form,skew-ou,three-layers,clay-liner,sine,threshold-volatility,two-valued-drift}.conf)

build_benchmarks
git archive "$commit" | tar -x -C "$scratch"
mvn --batch-mode --quiet --file "$scratch/pom.xml" -Dquick -Dmaven.test.skip --projects core compile \
  dependency:build-classpath -DincludeScope=runtime -Dmdep.outputFile=target/classpath >&2
theirs=bench/target/classes:$scratch/core/target/classes:$(<"$scratch/core/target/classpath")

printf '| model | ns a draw at %s | ns now | gain | its quartiles |\n| --- | --: | --: | --: | --- |\n' "$commit"
for model in "${models[@]}"; do
  java -cp "$classpath" io.skewsim.bench.Rivals "$model" "$theirs" "$classpath" || echo "| $(basename "$model" .conf) | failed | | | |"
done
