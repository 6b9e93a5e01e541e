#!/usr/bin/env bash
# Builds skewsim if its sources have changed, and runs a command. See --help and docs/commands.md.
set -euo pipefail

fail() {
  echo "error: $1" >&2
  exit 1
}

script=${BASH_SOURCE[0]}
while [[ -L $script ]]; do
  link=$(readlink "$script")
  if [[ $link == /* ]]; then script=$link; else script=$(dirname "$script")/$link; fi
done
root=$(CDPATH='' cd -- "$(dirname "$script")" && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "no Java found; install JDK 17, or set JAVA_HOME"
# In the C locale Java cannot read arguments or paths that are not ASCII.
if [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then export LC_ALL=C.UTF-8; fi
if [[ -t 2 ]]; then export SKEWSIM_TERMINAL=1; fi

# Each build is kept under a checksum of its sources, so a rebuild never changes the jar under a running job.
built_jar() {
  local sum jar log
  sum=$(cd "$root" && find pom.xml core/pom.xml job/pom.xml core/src/main job/src/main -type f -exec cksum {} + | LC_ALL=C sort | cksum)
  jar=$root/target/builds/skewsim-${sum%% *}.jar
  if [[ ! -f $jar ]]; then
    mkdir -p "$root/target/builds"
    exec 9>"$root/target/builds/lock"
    if command -v flock >/dev/null; then flock 9; fi
  fi
  if [[ ! -f $jar ]]; then
    echo "building skewsim ..." >&2
    command -v mvn >/dev/null || fail "no Maven found; install it, or set SPARK_HOME and use a release archive"
    log=$(cd "$root" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -Dassembly.skipAssembly \
      --projects job --also-make package 2>&1 </dev/null) || fail "Maven failed:"$'\n'"$log"
    find "$root/target/builds" -name '*.jar' -mtime +7 -delete
    cp "$root/job/target/skewsim.jar" "$jar.$$" && mv "$jar.$$" "$jar"
  fi
  echo "$jar"
}

if [[ -n ${SKEWSIM_JAR:-} ]]; then
  jar=$SKEWSIM_JAR
elif [[ -f $root/pom.xml ]]; then
  jar=$(built_jar)
else
  jar=$root/skewsim.jar
fi
[[ -f $jar ]] || fail "no jar at $jar"

# A JVM refuses to start with two collectors, so none is chosen where the environment may choose one.
collector=-XX:+UseSerialGC
if [[ -n ${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-} ]]; then collector=; fi

# The launcher runs a command that needs no Spark. For any other it prints the code that starts Spark, and exits with 100.
status=0
output=$("$java" -XX:TieredStopAtLevel=1 ${collector:+"$collector"} -cp "$jar" io.skewsim.internal.cli.Launcher "$root" "$jar" "$@") || status=$?
if ((status == 100)); then eval "${output#*'# start Spark'}"; fi
if [[ -n $output ]]; then printf '%s\n' "$output"; fi
exit "$status"
