package io.skewsim.internal.cli;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.launch.SparkSettings;
import io.skewsim.internal.spark.Sessions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The flags that submit.sh hands to spark-submit. They are read here too, for those who call spark-submit themselves. */
final class SparkOptions implements AutoCloseable {
    static final String LAUNCHED_FROM = "--launched-from";

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: spark-submit's, or local[*].")
    private String master;

    @Option(names = "--deploy-mode", paramLabel = "MODE", description = "client or, for run, cluster.")
    String deployMode;

    @Option(names = "--conf", paramLabel = "spark.KEY=VALUE", description = "A Spark setting.")
    List<String> conf = new ArrayList<>();

    @Option(
            names = "--properties-file",
            paramLabel = "FILE",
            description = "Spark settings, as in conf/spark/, over those of the site.")
    private String propertiesFile;

    @Option(names = "--jars", paramLabel = "JAR,...", description = "More jars for the driver and the executors.")
    List<String> jars = new ArrayList<>();

    @Option(names = "--packages", paramLabel = "GROUP:NAME:VERSION,...", description = "The same, from Maven.")
    private List<String> packages = new ArrayList<>();

    @Option(names = "--verbose", description = "Shows Spark's log, and stack traces.")
    boolean verbose;

    /** The folder of submit.sh, if that has handed these flags to spark-submit. */
    @Option(names = LAUNCHED_FROM, hidden = true)
    Path launchedFrom;

    private Sessions sessions;

    static SparkOptions of(ParseResult parsed) {
        return parsed.hasSubcommand()
                ? (SparkOptions)
                        parsed.subcommand().commandSpec().mixins().get("spark").userObject()
                : new SparkOptions();
    }

    /**
     * The user's settings: --conf overrides the properties file, and the other flags override both. --jars and
     * --packages add to the lists from those or from the site.
     */
    SparkSettings given(SparkSettings site) {
        SparkSettings given = propertiesFile == null ? SparkSettings.NONE : SparkSettings.read(Path.of(propertiesFile));
        for (String setting : conf) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException("--conf " + setting + ": write --conf spark.key=value");
            }
            given = given.with(parts[0], parts[1]);
        }
        given = master == null ? given : given.with(SparkSettings.MASTER, master);
        given = deployMode == null ? given : given.with(SparkSettings.DEPLOY_MODE, deployMode);
        String mode = given.get(SparkSettings.DEPLOY_MODE).orElse("client");
        if (!mode.matches("client|cluster")) {
            throw new InvalidInputException("--deploy-mode: give client or cluster, not " + mode);
        }
        return adding(adding(given, site, SparkSettings.JARS, jars), site, SparkSettings.PACKAGES, packages);
    }

    private static SparkSettings adding(SparkSettings given, SparkSettings site, String key, List<String> more) {
        return more.isEmpty()
                ? given
                : given.with(
                        key, SparkSettings.joined(Stream.concat(site.under(given).get(key).stream(), more.stream())));
    }

    /** Spark's classes are first loaded here. */
    Sessions sessions() {
        if (sessions == null) {
            if (launchedFrom == null && !packages.isEmpty()) {
                throw new InvalidInputException("--packages: give it to spark-submit, before the jar");
            }
            SparkSettings given = given(SparkSettings.NONE);
            sessions = Sessions.anywhere(launchedFrom == null ? given : given.secrets());
        }
        return sessions;
    }

    @Override
    public void close() {
        if (sessions != null) {
            sessions.close();
        }
    }
}
