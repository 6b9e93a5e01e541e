package io.skewsim.internal.launch;

import io.skewsim.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Submits a driver in cluster deploy mode, and waits for it. */
public final class ClusterSubmission {
    private static final SparkSettings WAITING = new SparkSettings(Map.of(
            "spark.standalone.submit.waitAppCompletion", "true",
            "spark.yarn.submit.waitAppCompletion", "true",
            "spark.kubernetes.submission.waitAppCompletion", "true"));
    private static final String JAVA_OPTIONS = "spark.driver.extraJavaOptions";

    /** The application's id, as the clients of YARN, a standalone master and Kubernetes log it. */
    private static final Pattern SUBMITTED =
            Pattern.compile("(?:Submitted application|successfully submitted as|submission ID) ([\\w.:-]+)");

    /** A line of the client's log that says why it waits, or why it has failed. */
    private static final Pattern TROUBLE =
            Pattern.compile("^(Exception in thread|Error:|\\S+ ERROR |\\S+ WARN ClientEndpoint)|Already tried 9 time");

    private final SparkInstallation spark;
    private final SparkSettings settings;
    private final boolean verbose;
    private final PrintWriter log;
    private volatile Optional<String> id = Optional.empty();

    /** This runs under spark-submit, which has by then put the place of the site's settings in the environment. */
    public ClusterSubmission(SparkInstallation spark, SparkSettings given, boolean verbose, PrintWriter log)
            throws IOException {
        this.spark = spark;
        this.verbose = verbose;
        this.log = log;
        SparkSettings all = spark.siteDefaults().under(WAITING).under(given).with(SparkSettings.DEPLOY_MODE, "cluster");
        if (all.isLocal()) {
            throw new InvalidInputException("--deploy-mode cluster needs a cluster; give its --master");
        }
        // A standalone worker starts the driver without the options that Java 17 needs.
        settings = all.get(SparkSettings.MASTER).orElse("").startsWith("spark://")
                ? all.with(
                        JAVA_OPTIONS,
                        String.join(" ", spark.javaOptions()) + " "
                                + all.get(JAVA_OPTIONS).orElse(""))
                : all;
    }

    /** Returns the application's id, if the cluster took it. Whether it succeeded, only the run folder can tell. */
    public Optional<String> run(String jar, List<String> arguments) throws IOException {
        Path file = Files.createTempFile("skewsim", ".properties"); // its owner alone can read it
        file.toFile().deleteOnExit();
        settings.write(file);
        List<String> flags =
                new ArrayList<>(List.of("--deploy-mode", "cluster", "--properties-file", file.toString(), jar));
        flags.addAll(PackedArguments.pack(arguments));
        log.println("submitting the driver to the cluster ...");
        Process client = spark.submit(settings, true, flags).start();
        ShutdownHook hook = new ShutdownHook(() -> {
            client.destroy();
            log.println("\ninterrupted; "
                    + id.map(known -> known + " goes on, on the cluster")
                            .orElse("the cluster may have taken the driver all the same"));
        });
        try (hook;
                BufferedReader output = client.inputReader()) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                follow(line);
                if (id.isPresent()) {
                    Files.deleteIfExists(file); // it may hold secrets, and the wait may end in a kill
                }
            }
            client.onExit().join();
        }
        return id;
    }

    private void follow(String line) {
        if (verbose || TROUBLE.matcher(line).find()) {
            log.println(line);
        }
        Matcher found = SUBMITTED.matcher(line);
        if (id.isEmpty() && found.find()) {
            id = Optional.of(found.group(1));
            log.println("the driver runs on the cluster as " + found.group(1) + "; waiting for it ...");
        }
    }
}
