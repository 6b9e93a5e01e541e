package io.skewsim.internal.launch;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spark's settings, in layers of which the later wins. Immutable. */
public record SparkSettings(Map<String, String> values) {
    public static final String MASTER = "spark.master";
    public static final String DEPLOY_MODE = "spark.submit.deployMode";
    public static final String JARS = "spark.jars";
    public static final String PACKAGES = "spark.jars.packages";
    public static final SparkSettings NONE = new SparkSettings(Map.of());

    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|\\d{1,9})\\D.*)?");

    /** The words by which Spark itself hides a setting, and Azure's name for a key. */
    private static final Pattern SECRET = Pattern.compile("(?i)secret|password|token|access[.]?key|account[.]key");

    /** A Java properties file, as Spark reads one, but in any encoding that a model may have. */
    public static SparkSettings read(Path file) {
        if (!Files.isRegularFile(file)) { // a pipe would be empty when the driver reads it again
            throw new InvalidInputException(file + ": no such file of Spark settings; give the path of a plain file");
        }
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(new StringReader(ModelText.read(in, file.toString()).replaceFirst("^\uFEFF", "")));
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(file + ": cannot read the Spark settings (" + e.getMessage() + ")");
        }
        Map<String, String> values = new TreeMap<>();
        properties
                .stringPropertyNames()
                .forEach(key -> values.put(key, properties.getProperty(key).strip()));
        return new SparkSettings(values);
    }

    void write(Path file) throws IOException {
        Properties properties = new Properties();
        properties.putAll(values);
        try (OutputStream out = Files.newOutputStream(file)) {
            properties.store(out, null);
        }
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
    }

    public SparkSettings with(String key, String value) {
        return under(new SparkSettings(Map.of(key, value)));
    }

    /** These settings, overridden by those of the upper layer. */
    public SparkSettings under(SparkSettings upper) {
        Map<String, String> merged = new TreeMap<>(values);
        merged.putAll(upper.values);
        return new SparkSettings(merged);
    }

    public SparkSettings without(String... keys) {
        return where(key -> !List.of(keys).contains(key));
    }

    /** What must stay off a command line, which other users of the machine can read. */
    public SparkSettings secrets() {
        return where(SECRET.asPredicate());
    }

    SparkSettings withoutSecrets() {
        return where(SECRET.asPredicate().negate());
    }

    private SparkSettings where(Predicate<String> kept) {
        Map<String, String> some = new TreeMap<>(values);
        some.keySet().removeIf(kept.negate());
        return new SparkSettings(some);
    }

    /** Joins comma-separated lists into one, without repeats. */
    public static String joined(Stream<String> lists) {
        return lists.flatMap(list -> Stream.of(list.split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .distinct()
                .collect(Collectors.joining(","));
    }

    public boolean isClusterMode() {
        return "cluster".equals(values.get(DEPLOY_MODE));
    }

    /** How many tasks run at once in the driver's own JVM; empty for a master that has executors. */
    public OptionalInt localThreads() {
        Matcher local = LOCAL.matcher(get(MASTER).orElse("local[*]"));
        if (!local.matches()) {
            return OptionalInt.empty();
        }
        String threads = Objects.requireNonNullElse(local.group(1), "1");
        return OptionalInt.of(
                threads.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads));
    }

    /** Whether the master is local, as it is by Spark's default. */
    public boolean isLocal() {
        return get(MASTER).orElse("local").startsWith("local");
    }
}
