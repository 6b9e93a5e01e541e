package io.skewsim.job;

import com.fasterxml.jackson.databind.node.TextNode;
import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.cli.Cli;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.FailureCauses;
import io.skewsim.internal.spark.Sessions;
import io.skewsim.internal.spark.source.ProgramModel;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.sweep.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.sql.SparkSession;

/** The whole of {@code run} in one call, on the caller's Spark. It changes none of that session's settings. */
public final class Job {
    private static final String OVERWRITE = "overwrite";

    private Job() {}

    /**
     * Begins, resumes or extends a run, and writes its folder. Progress and warnings go to standard error.
     *
     * @param model the text of a model, or the Hadoop path of its file
     * @param options model keys such as {@code draws}, {@code out} or {@code parameters.k}, parameters such as {@code k}, {@code overwrite}, {@code sweep} and {@code cases}; each
     *     value is text, a number, a boolean, a list or a map
     * @throws InvalidInputException for a model, an option or a folder that is refused
     * @throws SamplingException where going on would change the law
     * @throws IllegalStateException if {@code check} is {@code strict} and the run does not pass; the folder is whole
     * @throws IOException if the file system or Spark fails; the same call, without {@code overwrite}, resumes the run
     */
    public static RunResult run(SparkSession spark, String model, Map<String, ?> options) throws IOException {
        Map<String, String> keys = new HashMap<>();
        options.forEach((key, value) -> keys.put(key, textOf(key, value)));
        String overwrite = Objects.requireNonNullElse(keys.remove(OVERWRITE), "false");
        if (!overwrite.matches("(?i)true|false")) {
            throw new InvalidInputException("option overwrite: give true or false, not " + overwrite);
        }
        ProgramModel given = new ProgramModel(model, keys);
        Sessions sessions = Sessions.beside(spark);
        ModelFile file = given.read(sessions);
        Workload asked = Workload.of(file, given.sweep(file, sessions));
        ModelFile.Request request = asked.request();
        Storage storage = new Storage(
                request.settings().out().orElse(OutputFolder.defaultFor("run", given.name())), sessions.hadoop());
        boolean replaces = Boolean.parseBoolean(overwrite);
        PrintWriter log = Cli.writer(System.err);
        Workload workload = asked.settledIn(storage, replaces, log);
        Results results = execute(
                workload,
                new CommandContext(
                        sessions,
                        storage,
                        replaces,
                        UUID.randomUUID().toString(),
                        command(given, workload.file()),
                        log));
        SweepTotals.requireSomeCase(results);
        if (request.settings().check() == RunSettings.Checking.STRICT
                && !results.verdict().equals(Check.Verdict.PASSED.key())) {
            throw new IllegalStateException(
                    ResultText.verdict(results).orElseThrow() + "; the results are in " + storage);
        }
        return new RunResult(spark, storage.toString(), results);
    }

    private static String textOf(String key, Object value) {
        if (value == null || value.getClass().isArray()) {
            throw new InvalidInputException("option " + key + ": give text, a number, a boolean, a list or a map");
        }
        return key.equalsIgnoreCase(ProgramModel.SWEEP) && value instanceof List<?> grids
                ? grids.stream().map(String::valueOf).collect(Collectors.joining("; "))
                : value instanceof Map || value instanceof List ? nested(value) : value.toString();
    }

    /**
     * Writes a value in the syntax of a model file, where a formula needs quotes. Text that begins with a bracket, a
     * brace or a quote is taken to be in that syntax already.
     */
    private static String nested(Object value) {
        if (value instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> field.getKey() + "=" + nested(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(Job::nested).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text && !text.matches("(?s)\\s*[\\[{\"].*")
                ? TextNode.valueOf(text).toString()
                : String.valueOf(value);
    }

    private static String command(ProgramModel given, ModelFile file) {
        Map<String, String> keys = given.keys();
        file.randomSeed().ifPresent(seed -> keys.put("seed", Long.toString(seed)));
        return CommandContext.command(
                "run",
                given.name(),
                keys.entrySet().stream()
                        .filter(option -> !option.getKey().matches("(?i)out|partitions"))
                        .flatMap(option ->
                                List.of(ProgramModel.SWEEP, ProgramModel.CASES).contains(option.getKey())
                                        ? Stream.of("--" + option.getKey(), option.getValue())
                                        : Stream.of("--set", option.getKey() + "=" + option.getValue()))
                        .toList());
    }

    /** Runs the workload, and throws a failure's cause without the exceptions that Spark wraps it in. */
    private static Results execute(Workload workload, CommandContext context) throws IOException {
        try {
            return workload.run(context).execute();
        } catch (Exception | FSError | OutOfMemoryError e) {
            Throwable cause = FailureCauses.explanation(e);
            if (cause instanceof InvalidInputException refusal) {
                throw refusal;
            }
            if (cause instanceof SamplingException stop) {
                throw stop;
            }
            throw new IOException(FailureCauses.inOneLine(cause), e);
        }
    }
}
