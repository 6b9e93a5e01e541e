#!/usr/bin/env bash
# Builds skewsim if its sources have changed, finds or fetches Spark, and runs a command. See --help and docs/commands.md.
set -euo pipefail

fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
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

maven() {
  command -v mvn >/dev/null || fail "no Maven found; install it, or set SPARK_HOME and use a release archive"
  local log
  log=$(mvn --batch-mode --quiet "$@" 2>&1 </dev/null) || fail "Maven failed:"$'\n'"$log"
}

# Each build is kept under a checksum of its sources, so a rebuild never changes the jar under a running job.
built_jar() {
  local sum jar
  sum=$(cd "$root" && find pom.xml core/pom.xml job/pom.xml core/src/main job/src/main -type f -exec cksum {} + | LC_ALL=C sort | cksum)
  jar=$root/target/builds/skewsim-${sum%% *}.jar
  if [[ ! -f $jar ]]; then
    mkdir -p "$root/target/builds"
    exec 9>"$root/target/builds/lock"
    if command -v flock >/dev/null; then flock 9; fi
  fi
  if [[ ! -f $jar ]]; then
    echo "building skewsim ..." >&2
    (cd "$root" && maven -Dquick -Dmaven.test.skip -Dassembly.skipAssembly --projects job --also-make package) || exit
    find "$root/target/builds" -name '*.jar' -mtime +7 -delete
    cp "$root/job/target/skewsim.jar" "$jar.$$" && mv "$jar.$$" "$jar"
  fi
  echo "$jar"
}

# A folder with jars/ in it, which is all that SparkSubmit and a standalone worker need of a Spark home.
embedded_spark() {
  local version=${SKEWSIM_SPARK_VERSION:-3.5.10} scala=2.13 home
  if [[ $version == 3.* ]]; then scala=2.12; fi
  home=${SKEWSIM_CACHE:-${XDG_CACHE_HOME:-${HOME:-$root/target}/.cache}/skewsim}/spark-$version
  if [[ ! -d $home/jars ]]; then
    echo "fetching Spark $version into $home ..." >&2
    mkdir -p "$home"
    home=$(cd "$home" && pwd)
    maven --file "$root/conf/spark/embedded.xml" "-Dspark=$version" "-Dscala=$scala" "-DoutputDirectory=$home/$$/jars" \
      org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies
    touch "$home/RELEASE"
    [[ -d $home/jars ]] || mv "$home/$$/jars" "$home/"
    rm -rf "${home:?}/$$"
  fi
  echo "$home"
}

case ${1:-} in
  --print-spark-home) embedded_spark; exit ;;
esac
if [[ -n ${SKEWSIM_JAR:-} ]]; then
  jar=$SKEWSIM_JAR
elif [[ -f $root/pom.xml ]]; then
  jar=$(built_jar)
else
  jar=$root/skewsim.jar
fi

master='' deploy_mode='' memory=1g driver_options='' log=fatal needs_spark=false
settings=()
arguments=("$@")
if [[ ${1:-} =~ ^(run|density|compare|report)$ ]]; then needs_spark=true; fi
while (($#)); do
  flag=${1%%=*}
  case $flag in
    --master | --deploy-mode | --conf | --properties-file)
      if [[ $1 == *=* ]]; then value=${1#*=}; else
        (($# > 1)) || fail "$flag needs a value" 2
        shift
        value=$1
      fi
      case $flag:$value in
        --master:* | --conf:spark.master=*) master=${value#spark.master=} ;;
        --deploy-mode:* | --conf:spark.submit.deployMode=*) deploy_mode=${value#*=} ;;
        --conf:*)
          [[ $value == spark.*=* ]] || fail "--conf $value: write --conf spark.key=value" 2
          if [[ $value == spark.driver.memory=* ]]; then memory=${value#*=}; fi
          if [[ $value == spark.driver.extraJavaOptions=* ]]; then driver_options=${value#*=}; fi
          settings+=(--conf "$value")
          ;;
        *)
          [[ -f $value ]] || fail "--properties-file $value: no such file" 2
          master=${master:-$(sed -n 's/^spark\.master[ =]*//p' "$value")}
          deploy_mode=${deploy_mode:-$(sed -n 's/^spark\.submit\.deployMode[ =]*//p' "$value")}
          driver_options=${driver_options:-$(sed -n 's/^spark\.driver\.extraJavaOptions[ =]*//p' "$value")}
          settings+=(--properties-file "$value")
          ;;
      esac
      ;;
    --verbose) log=info ;;
    -h | --help | -V | --version) needs_spark=false ;;
    *:/*) needs_spark=true ;; # a model on a Hadoop file system
  esac
  shift
done

if ! $needs_spark; then
  exec "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar "$jar" ${arguments[@]+"${arguments[@]}"}
fi
[[ $master =~ ^(|local|local\[(\*|[1-9][0-9]*)(,\ *[0-9]+)?\]|local-cluster\[.*|yarn|(spark|k8s|mesos)://.+)$ ]] ||
  fail "--master $master: give local[N], spark://HOST:PORT, yarn or k8s://URL" 2
[[ $deploy_mode =~ ^(|client|cluster)$ ]] || fail "--deploy-mode $deploy_mode: give client or cluster" 2

# A URI, since spark-submit splits its Java options at spaces.
log_file=file:${root//%/%25}/conf/spark/log4j2.properties
logging=("-Dlog4j2.configurationFile=${log_file// /%20}" "-Dskewsim.log=$log")
if [[ -n ${SPARK_HOME:-} && -x $SPARK_HOME/bin/spark-submit ]]; then
  submit=("$SPARK_HOME/bin/spark-submit")
elif command -v spark-submit >/dev/null; then
  submit=(spark-submit)
else
  spark_home=$(embedded_spark)
  master=${master:-local[*]}
  if [[ $master == local* ]]; then export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}; fi
  read -ra java_options <<<"${SKEWSIM_JAVA_OPTIONS:-}"
  submit=("$java" "-Xmx$memory" -XX:+UseParallelGC "@$root/conf/spark/java-options" "${logging[@]}" ${java_options[@]+"${java_options[@]}"}
    -cp "${HADOOP_CONF_DIR:+$HADOOP_CONF_DIR:}$spark_home/jars/*" org.apache.spark.deploy.SparkSubmit)
fi
export SPARK_SUBMIT_OPTS="${logging[*]} ${SPARK_SUBMIT_OPTS:-}"
submit+=(--class io.skewsim.job.Main --name skewsim)

if [[ $deploy_mode != cluster || ${arguments[0]} != run ]]; then
  exec "${submit[@]}" ${master:+--master "$master"} --deploy-mode client ${settings[@]+"${settings[@]}"} "$jar" "${arguments[@]}"
fi

# The driver cannot see this folder, and its output and exit status do not come back. So the model is checked and
# packed into arguments here, and the results are read from the run folder afterwards.
[[ $master != local* ]] || fail "--deploy-mode cluster needs a cluster; add --master" 2
here=("${submit[@]}" --master local --deploy-mode client ${settings[@]+"${settings[@]}"} "$jar")
packed=$("${here[@]}" "${arguments[@]}" --pack) || exit
while IFS= read -r line; do arguments+=("$line"); done <<<"$packed"
if [[ $master == spark://* ]]; then # a standalone worker starts the driver without the options that Java 17 needs
  settings+=(--conf "spark.driver.extraJavaOptions=$(grep -v '^#' "$root/conf/spark/java-options" | tr '\n' ' ')$driver_options")
fi
echo "the driver runs on the cluster; waiting for it ..." >&2
"${submit[@]}" ${master:+--master "$master"} --deploy-mode cluster --conf spark.standalone.submit.waitAppCompletion=true \
  ${settings[@]+"${settings[@]}"} "${SKEWSIM_CLUSTER_JAR:-$jar}" "${arguments[@]}" >&2 ||
  echo "spark-submit failed; looking at the run folder all the same" >&2
exec "${here[@]}" "${arguments[@]}" --collect
