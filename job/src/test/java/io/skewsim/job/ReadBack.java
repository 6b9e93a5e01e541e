package io.skewsim.job;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Run by {@link ClusterIT} on another Spark: holds saved draws against the data source. */
public final class ReadBack {
    private ReadBack() {}

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 2)
                .getOrCreate();
        Dataset<Row> saved = spark.read().parquet(arguments[1]).where("draw < 5000");
        Dataset<Row> fresh = spark.read()
                .format("skewsim")
                .option("model", arguments[0])
                .option("draws", 5000)
                .option("times", 0.5)
                .option("local_time", true)
                .load();
        System.out.println(saved.intersect(fresh).count() + " of " + saved.count() + " rows agree");
        spark.stop();
    }
}
