package io.skewsim.internal.cli;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.ModelText;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.storage.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file and the flags that override its keys. Values stay text, so that a flag is read as its key would be. */
final class ModelOptions {
    static final String TEXT = "--model-text";

    private static final Map<String, String> KEYS_OF_FLAGS = Map.ofEntries(
            Map.entry("--draws", "draws"),
            Map.entry("--seed", "seed"),
            Map.entry("--out", "out"),
            Map.entry("--save-draws", "save_draws"),
            Map.entry("--times", "times"),
            Map.entry("--local-time", "local_time"),
            Map.entry("--extremes", "extremes"),
            Map.entry("--method", "method"),
            Map.entry("--step", "step"),
            Map.entry("--bins", "bins"),
            Map.entry("--range", "range"),
            Map.entry("--partitions", "partitions"),
            Map.entry("--check", "check"),
            Map.entry("--euler-steps", "compare.euler"),
            Map.entry("--walk-steps", "compare.random_walk"));

    @Parameters(paramLabel = "MODEL", description = "The model file: a local path, or a Hadoop URL.")
    String path;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the model file, or a parameter.")
    private List<String> assignments = new ArrayList<>();

    /**
     * The model's text. A driver that cannot see the file is given it. Otherwise it is kept from the first reading,
     * since a pipe can be read only once.
     */
    @Option(names = TEXT, hidden = true)
    private String text;

    private Optional<TableFiles> tables = Optional.empty();

    /** Uses these tables in place of the files beside the model. */
    void readTablesFrom(TableFiles given) {
        tables = Optional.of(given);
    }

    boolean isUrl() {
        return TableFiles.hasScheme(path);
    }

    String text(SparkOptions spark) {
        if (text == null) {
            text = isUrl() ? Remote.text(path, spark) : ModelText.read(Path.of(path));
        }
        return text;
    }

    ModelFile load(CommandSpec command, SparkOptions spark) {
        ModelFile file = ModelFile.parse(
                path,
                text(spark),
                tables.orElseGet(() -> isUrl() ? Remote.tables(path, spark) : TableFiles.beside(Path.of(path))));
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException("--set " + assignment + ": write --set key=value");
            }
            file = file.assign("--set " + parts[0].strip(), parts[0].strip(), parts[1]);
        }
        boolean methodGiven = command.commandLine().getParseResult().hasMatchedOption("--method");
        if (methodGiven && !command.findOption("--method").<String>getValue().matches("(?i)euler|random.walk")) {
            file = file.without("step"); // the file's step belongs to the file's method
        }
        for (OptionSpec flag : command.commandLine().getParseResult().matchedOptions()) {
            String key = KEYS_OF_FLAGS.get(flag.longestName());
            if (key != null) {
                file = file.set(flag.longestName(), key, flag.<Object>getValue().toString());
            }
        }
        return file;
    }

    /** A class of its own, so that Hadoop is loaded only for a URL. */
    private static final class Remote {
        static String text(String url, SparkOptions spark) {
            return Storage.modelText(url, spark.sessions().hadoop());
        }

        static TableFiles tables(String url, SparkOptions spark) {
            return Storage.tableFiles(url, spark.sessions().hadoop());
        }
    }
}
