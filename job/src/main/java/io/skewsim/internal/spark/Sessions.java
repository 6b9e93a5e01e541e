package io.skewsim.internal.spark;

import io.skewsim.internal.launch.SparkSettings;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;

/**
 * The session that a command works in. Where Spark already runs, it is a sibling of the caller's, whose settings it
 * leaves alone. Otherwise Spark is started when it is first needed, and stopped at the end.
 */
public final class Sessions implements AutoCloseable {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    /** A task shuffles only a few thousand counts, so a query needs few partitions and no adaptive planning. */
    private static final Map<String, String> QUERY_DEFAULTS =
            Map.of("spark.sql.shuffle.partitions", "2", "spark.sql.adaptive.enabled", "false");

    private final Optional<SparkSession> callers;
    private final SparkSettings settings;
    private SparkSession session;

    private Sessions(Optional<SparkSession> callers, SparkSettings settings) {
        this.callers = callers;
        this.settings = settings;
    }

    public static Sessions beside(SparkSession callers) {
        return new Sessions(Optional.of(callers), SparkSettings.NONE);
    }

    /**
     * Uses the Spark that runs in this JVM, or else starts one when it is needed. These settings override those of
     * spark-submit.
     */
    public static Sessions anywhere(SparkSettings settings) {
        boolean running = SparkEnv.get() != null;
        return new Sessions(running ? Optional.of(SparkSession.builder().getOrCreate()) : Optional.empty(), settings);
    }

    /** The Hadoop settings that Spark has or will have, without starting it. */
    public Configuration hadoop() {
        if (callers.isEmpty()) {
            return SparkHadoopUtil.get().newConfiguration(startingConf());
        }
        Configuration hadoop = callers.get().sessionState().newHadoopConf();
        SparkConf atStart = callers.get().sparkContext().getConf();
        // Spark itself reads this prefix only as it starts, but a notebook may have set one since.
        hadoop.getPropsWithPrefix(HADOOP_PREFIX).forEach((key, value) -> {
            if (!atStart.contains(HADOOP_PREFIX + key) || !value.equals(atStart.get(HADOOP_PREFIX + key))) {
                hadoop.set(key, value);
            }
        });
        settings.values().forEach((key, value) -> {
            if (key.startsWith(HADOOP_PREFIX)) {
                hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
            }
        });
        return hadoop;
    }

    /**
     * The settings with which to start Spark. A master from spark-submit stays, since it may have rewritten the user's.
     * Its jars stay too, since skewsim's own is among them.
     */
    private SparkConf startingConf() {
        SparkConf conf = new SparkConf();
        settings.values().forEach((key, value) -> {
            switch (key) {
                case SparkSettings.MASTER -> conf.setIfMissing(key, value);
                case SparkSettings.DEPLOY_MODE -> {}
                case SparkSettings.JARS -> conf.set(key, SparkSettings.joined(Stream.of(conf.get(key, ""), value)));
                default -> conf.set(key, value);
            }
        });
        return conf;
    }

    /** The session, which the first call starts. */
    public SparkSession get() {
        if (session == null) {
            session = callers.map(this::sibling).orElseGet(this::first);
        }
        return session;
    }

    private SparkSession sibling(SparkSession of) {
        SparkSession own = of.newSession();
        QUERY_DEFAULTS.forEach(own.conf()::set);
        own.conf().set(Chunking.CHUNK_DRAWS, of.conf().get(Chunking.CHUNK_DRAWS, "0"));
        settings.values().forEach((key, value) -> {
            if (key.equals(Chunking.CHUNK_DRAWS) || own.conf().isModifiable(key)) {
                own.conf().set(key, value);
            }
        });
        return own;
    }

    private SparkSession first() {
        SparkConf conf = startingConf()
                .setIfMissing(SparkSettings.MASTER, "local[*]")
                .setIfMissing("spark.app.name", "skewsim")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Finished queries would otherwise pile up in the driver over a long run.
                .setIfMissing("spark.sql.ui.retainedExecutions", "20");
        QUERY_DEFAULTS.forEach(conf::setIfMissing);
        if (conf.get(SparkSettings.MASTER).startsWith("local")) {
            conf.setIfMissing("spark.ui.enabled", "false")
                    // A task that runs out of memory would otherwise end this JVM before the cause is told.
                    .setIfMissing("spark.executor.killOnFatalError.depth", "0")
                    .setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        return SparkSession.builder().config(conf).getOrCreate();
    }

    @Override
    public void close() {
        if (session != null && callers.isEmpty()) {
            session.stop();
        }
    }
}
