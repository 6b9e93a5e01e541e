package io.skewsim.internal.cli;

import io.skewsim.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that submit.sh hands to spark-submit. They are read here too, for those who call spark-submit themselves. */
final class SparkOptions {
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: spark-submit's, or local[*].")
    private String master;

    @Option(names = "--deploy-mode", paramLabel = "MODE", description = "client or, for run, cluster.")
    String deployMode = "client";

    @Option(names = "--conf", paramLabel = "spark.KEY=VALUE", description = "A Spark setting.")
    private Map<String, String> conf = new LinkedHashMap<>();

    @Option(names = "--properties-file", paramLabel = "FILE", description = "Spark settings, as in conf/spark/.")
    String propertiesFile;

    @Option(names = "--verbose", description = "Shows Spark's log, and stack traces.")
    boolean verbose;

    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>(conf);
        if (!deployMode.matches("client|cluster")) {
            throw new InvalidInputException("--deploy-mode: give client or cluster, not " + deployMode);
        }
        // Where spark-submit has set the master, it may also have rewritten it.
        if (master != null && System.getProperty("spark.master") == null) {
            settings.put("spark.master", master);
        }
        return settings;
    }
}
