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

rivals() { java -cp "$classpath" io.skewsim.bench.Rivals "$@"; }

# Of two copies of one build in a JVM, the second can be a tenth slower, and no two JVMs compile alike.
# So each build goes first in two JVMs of four, and the figures are geometric means.
printf '| model | ns a draw at %s | ns now | gain | its range over the JVMs |\n| --- | --: | --: | --: | --- |\n' "$commit"
for model in "${models[@]}"; do
  for _ in 1 2; do
    rivals "$model" "$theirs" "$classpath" || true
    rivals "$model" "$classpath" "$theirs" | awk '{ print $2, $1, 1 / $3 }' || true
  done | sort -g -k 3 | awk -v model="$(basename "$model" .conf)" '
    { before += log($1); now += log($2); gain += log($3); gains[NR] = $3 }
    END {
      if (NR < 4) print "| " model " | failed | | | |"
      else printf "| %s | %.0f | %.0f | %.2f | %.2f to %.2f |\n", model, exp(before / NR), exp(now / NR), exp(gain / NR), gains[1], gains[NR]
    }'
done
