package io.skewsim.internal.spark.source;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.parquet.CaseFiles;
import io.skewsim.internal.spark.Sessions;
import io.skewsim.internal.storage.Storage;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A model as a Spark program gives it.
 *
 * @param model its text, or the Hadoop path of its file
 * @param options model keys and parameters that override its own, and {@code sweep} and {@code cases}
 */
public record ProgramModel(String model, Map<String, String> options) {
    private static final Pattern MODEL_TEXT = Pattern.compile("(?i)\\n|^(?=.*[,\\s]).*horizon\"?\\s*[=:]|\\s=\\s");

    public static final String SWEEP = "sweep";
    public static final String CASES = "cases";

    /** What messages call the model. */
    public String name() {
        return isText() ? "model" : model;
    }

    private boolean isText() {
        return MODEL_TEXT.matcher(model).find();
    }

    public ModelFile read(Sessions sessions) {
        ModelFile file = isText()
                ? ModelFile.parse(name(), model)
                : ModelFile.parse(
                        name(),
                        Storage.modelText(model, sessions.hadoop()),
                        Storage.tableFiles(model, sessions.hadoop()));
        Map<String, String> keys = keys();
        keys.keySet().removeAll(List.of(SWEEP, CASES));
        for (String name : keys.keySet().stream()
                .sorted(Comparator.comparingInt(ProgramModel::rank))
                .toList()) {
            file = file.setOption("option " + name, name, keys.get(name));
        }
        return file;
    }

    /**
     * The order in which options are applied: other keys, then parameters and tables, then bare names of parameters. A
     * new parameter is accepted only if a formula already uses it, and a bare name only if the parameter exists.
     */
    private static int rank(String name) {
        if (!ModelFile.isKey(name)) {
            return 2;
        }
        return name.matches("(?i)(parameters|tables)(\\..*)?") ? 1 : 0;
    }

    public Optional<Sweep> sweep(ModelFile file, Sessions sessions) {
        return Sweep.of(
                file,
                Optional.ofNullable(keys().get(CASES)).map(path -> CaseFiles.read(file, path, path, sessions.hadoop())),
                "option " + SWEEP,
                Stream.ofNullable(keys().get(SWEEP)).toList());
    }

    /** The options by the keys' own names, in order. */
    public Map<String, String> keys() {
        Map<String, String> keys = new TreeMap<>();
        options.forEach((key, value) -> keys.put(
                key.equalsIgnoreCase("localTime")
                        ? "local_time"
                        : key.matches("(?i)sweep|cases") ? key.toLowerCase(Locale.ROOT) : key,
                value));
        return keys;
    }
}
