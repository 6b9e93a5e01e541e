package io.skewsim.bench;

import org.apache.spark.sql.SparkSession;

/** The yardstick of bench/job.sh for start-up: a session that answers one query. */
public final class BareSession {
    private BareSession() {}

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        System.out.println(spark.sql("SELECT sum(id) FROM range(1000)").first());
        spark.stop();
    }
}
