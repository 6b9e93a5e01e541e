# shellcheck shell=bash
# Sourced by the benchmark scripts: moves to the project's root and gives them a scratch folder.
set -euo pipefail
caller_folder=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export reference=core/src/test/resources/reference speed=core/src/test/resources/speed

# Sets $models to the absolute paths of the arguments, which may be relative to the folder that the script was called from.
take_models() {
  local model
  models=()
  for model; do models+=("$(cd "$caller_folder" && realpath "$model")"); done
}

build_benchmarks() {
  mvn --batch-mode --quiet -Dquick -Dmaven.test.skip --projects bench --also-make package \
    dependency:build-classpath -DincludeScope=runtime -Dmdep.outputFile=target/classpath >&2
  classpath=bench/target/classes:$(<bench/target/classpath)
}

benchmark() {
  java -Dfile.encoding=UTF-8 -cp "$classpath" io.skewsim.bench.Benchmarks "$@"
}

ratio() { awk "BEGIN { printf \"%.2f\", $1 }"; }
