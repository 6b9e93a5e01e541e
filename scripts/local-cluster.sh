#!/usr/bin/env bash
# Usage: scripts/local-cluster.sh FOLDER
# Starts Spark's standalone master and two workers on loopback, from Maven's jars, with their logs in FOLDER.
# Prints the master's URL once both workers have joined, and stops them all when it is interrupted.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:?give a folder for the logs}"
folder=$(cd "$1" && pwd)

SPARK_HOME=$("$root/submit.sh" --print-spark-home)
SPARK_SCALA_VERSION=$(find "$SPARK_HOME/jars" -name 'spark-core_*' | sed 's/.*spark-core_\([0-9.]*\)-.*/\1/')
export SPARK_HOME SPARK_SCALA_VERSION SPARK_LOCAL_IP=127.0.0.1

daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait' EXIT
trap 'exit 130' INT TERM

start() {
  local log=$folder/$1.log
  shift
  : >"$log"
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx256m "@$root/conf/spark/java-options" -Dspark.master.rest.enabled=false \
    -cp "$SPARK_HOME/jars/*" "$@" --port 0 --webui-port 0 >"$log" 2>&1 &
  daemons+=("$!")
}

wait_for() {
  for _ in $(seq 600); do
    if (($(grep -c "$2" "$folder/master.log") >= $1)); then return; fi
    sleep 0.2
  done
  echo "error: the cluster did not start; see the logs in $folder" >&2
  exit 1
}

start master org.apache.spark.deploy.master.Master --host 127.0.0.1
wait_for 1 'New state: ALIVE'
url=$(grep -o 'spark://127.0.0.1:[0-9]*' "$folder/master.log" | head -n 1)
# Two addresses, since Spark never speculates on the host of the slow task. Only Linux has both by default.
for worker in 1 2; do
  host=127.0.0.$worker
  [[ $(uname) == Linux ]] || host=127.0.0.1
  SPARK_LOCAL_IP=$host start "worker-$worker" org.apache.spark.deploy.worker.Worker --host "$host" --cores 2 --memory 3g \
    --work-dir "$folder/worker-$worker" "$url"
done
wait_for 2 'Registering worker'
echo "$url"
wait
