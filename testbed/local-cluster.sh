#!/usr/bin/env bash
# Usage: testbed/local-cluster.sh FOLDER
# Starts Spark's standalone master and two workers on loopback, from Maven's jars, with their logs in FOLDER.
# Prints the master's URL once both workers have joined, and stops them all when it is interrupted.
# shellcheck source=testbed/daemons.sh
source "$(dirname "$0")/daemons.sh"

SPARK_HOME=$("$root/submit.sh" --print-spark-home)
SPARK_SCALA_VERSION=$(find "$SPARK_HOME/jars" -name 'spark-core_*' | sed 's/.*spark-core_\([0-9.]*\)-.*/\1/')
export SPARK_HOME SPARK_SCALA_VERSION
spark=(-Xmx256m -Dspark.master.rest.enabled=false -cp "$SPARK_HOME/jars/*")
ports=(--port 0 --webui-port 0)

start master "${spark[@]}" org.apache.spark.deploy.master.Master --host 127.0.0.1 "${ports[@]}"
wait_for 1 'New state: ALIVE' master.log
url=$(grep -o 'spark://127.0.0.1:[0-9]*' "$folder/master.log" | head -n 1)
# Two addresses, since Spark never speculates on the host of the slow task. Only Linux has both by default.
for worker in 1 2; do
  host=127.0.0.$worker
  [[ $(uname) == Linux ]] || host=127.0.0.1
  SPARK_LOCAL_IP=$host start "worker-$worker" "${spark[@]}" org.apache.spark.deploy.worker.Worker --host "$host" \
    --cores 2 --memory 3g --work-dir "$folder/worker-$worker" "$url" "${ports[@]}"
done
wait_for 2 'Registering worker' master.log
echo "$url"
wait
