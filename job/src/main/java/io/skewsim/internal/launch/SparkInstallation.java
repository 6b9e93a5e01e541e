package io.skewsim.internal.launch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The Spark to use: the spark-submit of SPARK_HOME, or else the one on the PATH, or else {@link EmbeddedSpark}. */
public final class SparkInstallation {
    private static final String SCRIPT = "spark-submit";
    private static final String JAVA_OPTIONS = "SPARK_SUBMIT_OPTS";

    private final Path root;
    private final Optional<Path> script = Stream.concat(
                    variable("SPARK_HOME").map(home -> Path.of(home, "bin")).stream(),
                    Stream.of(variable("PATH").orElse("").split(File.pathSeparator, -1))
                            .map(Path::of))
            .map(folder -> folder.resolve(SCRIPT).toAbsolutePath())
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
            .findFirst();

    private final SparkSettings siteDefaults = readSiteDefaults();

    /** {@code root} is the folder of submit.sh. */
    public SparkInstallation(Path root) {
        this.root = root;
    }

    /** A variable of the environment, or empty if it is unset or empty. */
    public static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }

    /**
     * The site's spark-defaults.conf. Before spark-submit has run, a wrapper around it can hide the file; so these only
     * inform choices, and spark-submit is left to read the file itself.
     */
    public SparkSettings siteDefaults() {
        return siteDefaults;
    }

    private SparkSettings readSiteDefaults() {
        return variable("SPARK_CONF_DIR")
                .map(Path::of)
                .or(() -> variable("SPARK_HOME").map(home -> Path.of(home, "conf")))
                .or(() -> script.map(file -> target(file).getParent().resolveSibling("conf")))
                .map(folder -> folder.resolve("spark-defaults.conf"))
                .filter(Files::isRegularFile)
                .map(SparkSettings::read)
                .orElse(SparkSettings.NONE);
    }

    private static Path target(Path link) {
        try {
            return link.toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The spark-submit command for a driver in client mode. The user's settings go as --conf, since with
     * --properties-file Spark 3.5 would skip the site's. Secrets are left out, and the driver reads them itself.
     *
     * @param master overrides the master in the user's settings
     */
    public ProcessCommand client(
            SparkSettings given, Optional<String> master, String jar, List<String> arguments, boolean verbose)
            throws IOException {
        List<String> flags = new ArrayList<>(List.of("--deploy-mode", "client"));
        master.or(() -> given.get(SparkSettings.MASTER)).ifPresent(url -> flags.addAll(List.of("--master", url)));
        given.get(SparkSettings.JARS).ifPresent(jars -> flags.addAll(List.of("--jars", jars)));
        given.get(SparkSettings.PACKAGES).ifPresent(packages -> flags.addAll(List.of("--packages", packages)));
        given.withoutSecrets()
                .without(SparkSettings.MASTER, SparkSettings.DEPLOY_MODE)
                .values()
                .forEach((key, value) -> flags.addAll(List.of("--conf", key + "=" + value)));
        flags.add(jar);
        flags.addAll(arguments);
        return submit(siteDefaults.under(given).with(SparkSettings.DEPLOY_MODE, "client"), verbose, flags);
    }

    /** The spark-submit command with these flags. {@code all} is the user's settings over the site's. */
    ProcessCommand submit(SparkSettings all, boolean verbose, List<String> flags) throws IOException {
        // A URI, since spark-submit splits its Java options at spaces.
        String logFile = "-Dlog4j2.configurationFile="
                + root.resolve("conf/spark/log4j2.properties").toUri();
        String logLevel = verbose ? "-Dskewsim.log=info" : "-Dskewsim.log=fatal";
        Map<String, String> environment = new HashMap<>();
        List<String> words = new ArrayList<>();
        if (script.isPresent()) {
            environment.put(JAVA_OPTIONS, logFile + " " + variable(JAVA_OPTIONS).orElse("") + " " + logLevel);
            words.add(script.get().toString());
        } else {
            if (all.isLocal()) {
                environment.put("SPARK_LOCAL_IP", variable("SPARK_LOCAL_IP").orElse("127.0.0.1"));
            }
            words.addAll(new EmbeddedSpark(root).sparkSubmit(all, List.of(logFile, logLevel)));
        }
        words.addAll(List.of(
                "--class",
                "io.skewsim.job.Main",
                "--name",
                all.get("spark.app.name").orElse("skewsim")));
        words.addAll(flags);
        return new ProcessCommand(environment, words);
    }

    /** Shell code to run before a client, which makes later ones start sooner. */
    public String preparation(String jar) throws IOException {
        return script.isPresent() ? "" : new EmbeddedSpark(root).archiving(jar);
    }

    /** What Spark's launcher gives a JVM on Java 17. */
    List<String> javaOptions() throws IOException {
        return new EmbeddedSpark(root).javaOptions();
    }
}
