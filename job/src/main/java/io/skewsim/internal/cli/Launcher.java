package io.skewsim.internal.cli;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.launch.EmbeddedSpark;
import io.skewsim.internal.launch.ProcessCommand;
import io.skewsim.internal.launch.SparkInstallation;
import io.skewsim.internal.launch.SparkSettings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.ParseResult;

/**
 * The first JVM of submit.sh. It reads the flags, and runs a command that needs no Spark. For any other, it prints the
 * shell code that starts Spark, and exits with {@link #START_SPARK}.
 */
public final class Launcher {
    private static final int START_SPARK = 100;

    /** A line that parts the shell code from whatever the JVM itself may have printed. */
    private static final String MARK = "# start Spark";

    private static final String MASTERS =
            "local|local\\[(\\*|[1-9]\\d*)(, *\\d+)?]|local-cluster\\[.*|yarn|(spark|k8s|mesos)://.+";

    private final Path root;
    private final String jar;

    private Launcher(Path root, String jar) {
        this.root = root;
        this.jar = jar;
    }

    /** The arguments are the folder of submit.sh, the jar, and then the user's own. */
    public static void main(String[] arguments) {
        Launcher launcher = new Launcher(Path.of(arguments[0]), arguments[1]);
        System.exit(Cli.execute(
                Cli.writer(System.out),
                Cli.writer(System.err),
                launcher::launch,
                Arrays.copyOfRange(arguments, 2, arguments.length)));
    }

    private int launch(ParseResult parsed) throws IOException {
        if (parsed.hasMatchedOption("--print-spark-home")) {
            toShell(new EmbeddedSpark(root).home() + "\n");
            return 0;
        }
        if (!needsSpark(parsed)) {
            return Cli.runHere(parsed);
        }
        SparkOptions options = SparkOptions.of(parsed);
        SparkInstallation spark = new SparkInstallation(root);
        SparkSettings site = spark.siteDefaults();
        SparkSettings given = options.given(site);
        requireSubmittable(options, given);
        List<String> arguments = new ArrayList<>(parsed.originalArgs());
        arguments.add(1, SparkOptions.LAUNCHED_FROM + "=" + root);
        Optional<String> master = Optional.empty();
        if (parsed.subcommand().commandSpec().userObject() instanceof RunCommand && drivesOnCluster(site, given)) {
            // What starts here only checks the command, submits the driver and prints its results.
            master = Optional.of("local");
            String clusterJar =
                    SparkInstallation.variable("SKEWSIM_CLUSTER_JAR").orElse(jar);
            arguments.add(1, RunCommand.CLUSTER_JAR + "=" + clusterJar);
        }
        ProcessCommand client = spark.client(given, master, jar, arguments, options.verbose);
        toShell(MARK + "\n" + spark.preparation(jar) + client.script());
        return START_SPARK;
    }

    /**
     * Refuses a setting or a jar that spark-submit would drop in silence, and a master that it would answer with a
     * stack trace.
     */
    private static void requireSubmittable(SparkOptions options, SparkSettings given) {
        for (String setting : options.conf) {
            if (!setting.startsWith("spark.")) {
                throw new InvalidInputException("--conf " + setting + ": write --conf spark.key=value, or"
                        + " spark.hadoop.key=value for a setting of Hadoop's");
            }
        }
        for (String jar : String.join(",", options.jars).split(",", -1)) {
            boolean isPlainPath = jar.matches("[^:*?{\\[]+");
            if (isPlainPath && !Files.exists(Path.of(jar.strip()))) {
                throw new InvalidInputException("--jars " + jar + ": no such file; check the path");
            }
        }
        String master = given.get(SparkSettings.MASTER).orElse("local");
        if (!master.matches(MASTERS)) {
            throw new InvalidInputException(
                    "--master " + master + ": give local[N], spark://HOST:PORT, yarn or k8s://URL");
        }
    }

    /** Spark's jars bring Hadoop's file systems, so every command with a folder, a URL or Parquet needs them. */
    private static boolean needsSpark(ParseResult parsed) {
        boolean asksForHelp = parsed.asCommandLineList().stream()
                .anyMatch(command -> command.isUsageHelpRequested() || command.isVersionHelpRequested());
        return !asksForHelp
                && parsed.hasSubcommand()
                && !(parsed.subcommand().commandSpec().userObject() instanceof ExplainCommand explain
                        && !explain.model.isUrl()
                        && !explain.cases.needsHadoop());
    }

    /** The site's deploy mode is for its clusters, and does not stop a local run. */
    private static boolean drivesOnCluster(SparkSettings site, SparkSettings given) {
        SparkSettings all = site.under(given);
        return (all.isLocal() ? given : all).isClusterMode();
    }

    /** Writes in the encoding in which the arguments came. */
    private static void toShell(String text) throws IOException {
        System.out.write(text.getBytes(Charset.forName(System.getProperty("native.encoding"))));
        System.out.flush();
    }
}
