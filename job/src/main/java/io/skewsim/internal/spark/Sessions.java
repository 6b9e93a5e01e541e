package io.skewsim.internal.spark;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** Starts Spark when it is first needed, and stops it only if it started it. */
public final class Sessions implements AutoCloseable {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    private final SparkConf conf = new SparkConf();
    private SparkSession session;
    private boolean owned;

    /** These settings win over those of spark-submit. */
    public Sessions(Map<String, String> settings) {
        settings.forEach(conf::set);
    }

    /** The Hadoop settings that Spark will have, without starting it. */
    public Configuration hadoop() {
        Configuration hadoop = new Configuration();
        for (var setting : conf.getAll()) {
            if (setting._1().startsWith(HADOOP_PREFIX)) {
                hadoop.set(setting._1().substring(HADOOP_PREFIX.length()), setting._2());
            }
        }
        return hadoop;
    }

    public SparkSession get() {
        if (session == null) {
            owned = SparkSession.getDefaultSession().isEmpty();
            conf.setIfMissing("spark.master", "local[*]")
                    .setIfMissing("spark.app.name", "skewsim")
                    .setIfMissing("spark.ui.showConsoleProgress", "false")
                    // What is shuffled is a few thousand counts a task.
                    .setIfMissing("spark.sql.shuffle.partitions", "2")
                    .setIfMissing("spark.sql.adaptive.enabled", "false")
                    // Finished queries would otherwise pile up in the driver over a long run.
                    .setIfMissing("spark.sql.ui.retainedExecutions", "20");
            if (conf.get("spark.master").startsWith("local")) {
                conf.setIfMissing("spark.ui.enabled", "false")
                        .setIfMissing("spark.driver.host", "127.0.0.1")
                        .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
            }
            session = SparkSession.builder().config(conf).getOrCreate();
        }
        return session;
    }

    @Override
    public void close() {
        if (session != null && owned) {
            session.stop();
        }
    }
}
