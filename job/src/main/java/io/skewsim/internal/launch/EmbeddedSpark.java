package io.skewsim.internal.launch;

import static io.skewsim.internal.launch.SparkInstallation.variable;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Spark from Maven's jars, for a machine that has none. A folder with jars/ in it is all that SparkSubmit and a
 * standalone worker need of a Spark home.
 *
 * @param root the folder of submit.sh
 */
public record EmbeddedSpark(Path root) {
    private static final String DEFAULT_VERSION = "3.5.10";
    private static final String SUBMIT = "org.apache.spark.deploy.SparkSubmit";
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    /** Fetches the jars if they are not there. */
    public Path home() throws IOException {
        String version = variable("SKEWSIM_SPARK_VERSION").orElse(DEFAULT_VERSION);
        Path home = variable("SKEWSIM_CACHE")
                .map(Path::of)
                .or(() -> variable("XDG_CACHE_HOME").map(cache -> Path.of(cache, "skewsim")))
                .or(() -> variable("HOME").map(user -> Path.of(user, ".cache", "skewsim")))
                .orElse(root.resolve("target/.cache/skewsim"))
                .resolve("spark-" + version)
                .toAbsolutePath();
        if (!Files.isDirectory(home.resolve("jars"))) {
            System.err.println("fetching Spark " + version + " into " + home + " ...");
            fetch(version, Files.createDirectories(home));
        }
        return home;
    }

    /**
     * Fetches into a folder of its own and renames that, so that neither an interruption nor a second fetch leaves half
     * a Spark.
     */
    private void fetch(String version, Path home) throws IOException {
        Path aside = home.resolve("jars-" + UUID.randomUUID());
        Process maven;
        try {
            maven = new ProcessCommand(
                            Map.of(),
                            List.of(
                                    "mvn",
                                    "--batch-mode",
                                    "--quiet",
                                    "--file=" + root.resolve("conf/spark/embedded.xml"),
                                    "-Dspark=" + version,
                                    "-Dscala=" + (version.startsWith("3.") ? "2.12" : "2.13"),
                                    "-DoutputDirectory=" + aside,
                                    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"))
                    .start();
        } catch (IOException e) {
            throw new IOException("no Maven found to fetch Spark with; install it, or set SPARK_HOME");
        }
        String log = new String(maven.getInputStream().readAllBytes(), UTF_8);
        if (maven.onExit().join().exitValue() != 0) {
            System.err.print(log);
            throw new IOException("Maven could not fetch Spark " + version);
        }
        Files.write(home.resolve("RELEASE"), new byte[0]);
        if (!aside.toFile().renameTo(home.resolve("jars").toFile())) {
            try (Stream<Path> jars = Files.list(aside)) {
                for (Path jar : jars.toList()) {
                    Files.delete(jar);
                }
            }
            Files.delete(aside);
        }
    }

    List<String> javaOptions() throws IOException {
        return Files.readAllLines(root.resolve("conf/spark/java-options")).stream()
                .filter(line -> line.startsWith("-"))
                .toList();
    }

    /** Shell code that makes the {@link ClassArchive} once this shell has ended; empty unless that is due. */
    String archiving(String jar) throws IOException {
        Optional<ClassArchive> archive = ClassArchive.of(home()).filter(ClassArchive::claim);
        return archive.isEmpty() ? "" : archive.get().script((options, folder) -> trainingRun(jar, options, folder));
    }

    /**
     * The run that makes the class archive. It binds to loopback, and has none of the user's or the site's Spark
     * settings.
     */
    private ProcessCommand trainingRun(String jar, List<String> options, Path folder) throws IOException {
        List<String> words = new ArrayList<>(List.of("nice", "-n", "19", java()));
        words.addAll(memoryOptions(SparkSettings.NONE.with(SparkSettings.MASTER, "local[2]"), inherited()));
        words.addAll(javaOptions());
        words.addAll(options);
        words.addAll(List.of(
                "-cp",
                jars(),
                SUBMIT,
                "--master",
                "local[2]",
                "--properties-file",
                home().resolve("RELEASE").toString()));
        words.addAll(List.of(
                "--class",
                "io.skewsim.job.Main",
                jar,
                "run",
                root.resolve("conf/decision.conf").toString()));
        words.addAll(List.of("--draws", "1e4", "--save-draws", "--check", "--out", "file:" + folder.resolve("run")));
        return new ProcessCommand(Map.of("SPARK_LOCAL_IP", "127.0.0.1"), words);
    }

    private static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    private String jars() throws IOException {
        return home().resolve("jars/*").toString();
    }

    /** Applies the settings that must be known before the driver's JVM starts, as Spark's launcher would. */
    List<String> sparkSubmit(SparkSettings settings, List<String> logging) throws IOException {
        String master = settings.get(SparkSettings.MASTER).orElse("");
        if (master.equals("yarn")) {
            requireJar("spark-yarn_", master);
        } else if (master.startsWith("k8s:")) {
            requireJar("spark-kubernetes_", master);
        }
        SparkSettings driver =
                settings.isClusterMode() ? SparkSettings.NONE.with(SparkSettings.MASTER, master) : settings;
        List<String> options = Stream.of(
                        driver.get("spark.driver.defaultJavaOptions"),
                        driver.get("spark.driver.extraJavaOptions"),
                        variable("SKEWSIM_JAVA_OPTIONS"))
                .flatMap(Optional::stream)
                .flatMap(text -> WORD.matcher(text).results())
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .toList();
        String classPath = Stream.of(
                        settings.get("spark.driver.extraClassPath"),
                        variable("HADOOP_CONF_DIR"),
                        variable("YARN_CONF_DIR"),
                        Optional.of(jars()))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(File.pathSeparator));

        List<String> words = new ArrayList<>();
        words.add(java());
        List<String> users =
                Stream.concat(inherited().stream(), options.stream()).toList();
        words.addAll(memoryOptions(driver, users));
        words.addAll(javaOptions());
        words.addAll(logging);
        // An archive holds for one class path, and the user may have one of their own.
        if (classPath.equals(jars())
                && users.stream().noneMatch(option -> option.matches("-Xshare.*|-XX:.*(Archive|AOT).*"))) {
            ClassArchive.of(home()).map(ClassArchive::options).ifPresent(words::addAll);
        }
        words.addAll(options);
        words.addAll(List.of("-cp", classPath, SUBMIT));
        return words;
    }

    private void requireJar(String jar, String master) throws IOException {
        try (Stream<Path> jars = Files.list(home().resolve("jars"))) {
            if (jars.noneMatch(file -> file.getFileName().toString().startsWith(jar))) {
                throw new InvalidInputException("--master " + master
                        + " needs the cluster's own Spark; set SPARK_HOME, or put its spark-submit on the PATH");
            }
        }
    }

    /** The heap and the collector, unless the user's own options choose them: a JVM does not start with two that disagree. */
    static List<String> memoryOptions(SparkSettings driver, List<String> users) {
        List<String> options = new ArrayList<>();
        if (driver.get("spark.driver.memory").isPresent()
                || users.stream()
                        .noneMatch(option -> option.matches("-Xm[xs].*|-XX:(Max|Initial|Min)(HeapSize|RAM\\w*)=.*"))) {
            options.add("-Xmx" + Heap.of(driver));
        }
        if (users.stream()
                .noneMatch(option ->
                        option.matches("-XX:(\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)|-UseParallel)GC"))) {
            options.add("-XX:+UseParallelGC");
        }
        return options;
    }

    /** The options that every JVM takes from the environment. This JVM has read them, with any files that they name. */
    private static List<String> inherited() {
        return Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                        .anyMatch(name -> variable(name).isPresent())
                ? ManagementFactory.getRuntimeMXBean().getInputArguments()
                : List.of();
    }
}
