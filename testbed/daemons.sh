# shellcheck shell=bash
# Sourced by the scripts that start servers: gives them $root and $folder, and stops the servers when they end.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
mkdir -p "${1:?give a folder for the logs}"
folder=$(cd "$1" && pwd)
export SPARK_LOCAL_IP=127.0.0.1

# These JVMs are short-lived or idle, so the optimising compiler would cost more than it saves.
quick_start=-XX:TieredStopAtLevel=1
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait' EXIT
trap 'exit 130' INT TERM

# start NAME JAVA_ARGUMENTS...
start() {
  local log=$folder/$1.log
  shift
  : >"$log"
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$root/conf/spark/java-options" "$quick_start" "$@" >"$log" 2>&1 &
  daemons+=("$!")
}

# wait_for COUNT PATTERN FILE
wait_for() {
  for _ in $(seq 600); do
    if [[ -f $folder/$3 ]] && (($(grep -c "$2" "$folder/$3") >= $1)); then return; fi
    sleep 0.2
  done
  echo "error: the servers did not start; see the logs in $folder" >&2
  exit 1
}
