#!/usr/bin/env bash
# Usage: testbed/local-hadoop.sh FOLDER
# Starts HDFS, YARN and s3a://bucket on loopback, and installs a Spark in FOLDER/spark whose defaults point at them.
# Prints that Spark's home once they are up, and stops them all when it is interrupted.
# shellcheck source=testbed/daemons.sh
source "$(dirname "$0")/daemons.sh"
testbed=$root/testbed/target
maven=(mvn --batch-mode --quiet -Dquick)
(cd "$root" && "${maven[@]}" -Ptestbed --projects testbed package) >&2

JAVA_HOME=${JAVA_HOME:-$(java -XshowSettings:properties -version 2>&1 | sed -n 's/ *java.home = //p')}
export JAVA_HOME
home=$folder/spark
mkdir -p "$home/bin" "$home/conf" "$folder/hadoop"
touch "$home/RELEASE"
"${maven[@]}" --file "$root/conf/spark/embedded.xml" -Pyarn -Dspark=3.5.9 -Dscala=2.12 "-DoutputDirectory=$home/jars" \
  org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies >&2

cd "$folder"
rm -f hadoop/core-site.xml
start hadoop -Xmx1g -cp "$testbed/classes:$home/jars/*:$testbed/hadoop/*" io.skewsim.testbed.LocalHadoop hadoop/core-site.xml
cat >s3.properties <<END
s3proxy.endpoint=http://127.0.0.1:0
s3proxy.authorization=aws-v2-or-v4
s3proxy.identity=dummy
s3proxy.credential=dummy-secret
jclouds.provider=transient
jclouds.identity=unused
jclouds.credential=unused
END
start s3 -Xmx2g -jar "$testbed/s3proxy.jar" --properties s3.properties
wait_for 1 'Started.*{127.0.0.1:[0-9]*}' s3.log
s3=http://$(grep -o '{127.0.0.1:[0-9]*}' s3.log | tr -d '{}' | tail -n 1)
curl --silent --show-error --fail --noproxy '*' --request PUT --aws-sigv4 aws:amz:us-east-1:s3 --user dummy:dummy-secret \
  --header 'x-amz-content-sha256: UNSIGNED-PAYLOAD' "$s3/bucket"
wait_for 1 fs.defaultFS hadoop/core-site.xml
# The defaults of HDFS and YARN win over core-site.xml.
for part in hdfs yarn; do cp hadoop/core-site.xml "hadoop/$part-site.xml"; done

# Maven has Spark's jars but not its scripts. Like them, this one sets the site's environment and asks Spark's launcher.
cat >"$home/bin/spark-submit" <<END
#!/usr/bin/env bash
export SPARK_HOME="$home" SPARK_CONF_DIR="\${SPARK_CONF_DIR:-$home/conf}" HADOOP_CONF_DIR="$folder/hadoop"
export SPARK_SCALA_VERSION=2.12 SPARK_LOCAL_IP=127.0.0.1 JAVA_HOME="$JAVA_HOME"
mapfile -d '' words < <("\$JAVA_HOME/bin/java" -Xmx64m -cp "$home/jars/*" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "\$@")
exec "\${words[1]#\$'\n'}" "\${words[@]:2}"
END
chmod +x "$home/bin/spark-submit"
cat >"$home/conf/spark-defaults.conf" <<END
spark.ui.enabled                              false
spark.driver.host                             127.0.0.1
spark.driver.bindAddress                      127.0.0.1
spark.driver.defaultJavaOptions               $quick_start
spark.executor.defaultJavaOptions             $quick_start
spark.yarn.am.extraJavaOptions                $quick_start
spark.yarn.jars                               local:$home/jars/*
spark.yarn.appMasterEnv.SPARK_LOCAL_IP        127.0.0.1
spark.yarn.appMasterEnv.JAVA_HOME             $JAVA_HOME
spark.executorEnv.SPARK_LOCAL_IP              127.0.0.1
spark.executorEnv.JAVA_HOME                   $JAVA_HOME
spark.hadoop.fs.s3a.endpoint                  $s3
spark.hadoop.fs.s3a.endpoint.region           us-east-1
spark.hadoop.fs.s3a.path.style.access         true
spark.hadoop.fs.s3a.aws.credentials.provider  org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
spark.hadoop.fs.s3a.access.key                dummy
spark.hadoop.fs.s3a.secret.key                dummy-secret
END
echo "$home"
wait
