package io.skewsim.internal.cli;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.console.ConsoleSummary;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.launch.SparkSettings;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.result.EquationText;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.sweep.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that reads a model, leaves a folder and prints what is in it. */
abstract class FolderCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ModelOptions model;

    @Mixin
    FolderOptions output;

    @Mixin
    SparkOptions spark;

    /** The part of a command that needs a folder. */
    interface Action {
        Results execute(Workload workload, CommandContext context) throws IOException;
    }

    /** An id that is the same for every attempt that a cluster makes of this driver, and for no other command. */
    String submission() {
        boolean onCluster = "cluster".equals(System.getProperty(SparkSettings.DEPLOY_MODE));
        return Optional.ofNullable(System.getProperty(Cli.YARN_APPLICATION))
                .or(() -> Optional.ofNullable(System.getProperty("spark.app.submitTime"))
                        .filter(time -> onCluster))
                .map(application -> application + " " + command(OptionalLong.empty()))
                .orElseGet(() -> UUID.randomUUID().toString());
    }

    Results execute(Workload given, Action action) throws IOException {
        ModelFile.Request request = given.request();
        if ("cluster".equals(spark.deployMode) && !spec.name().equals("run")) {
            throw new InvalidInputException("--deploy-mode: only run takes cluster; use client");
        }

        String folder = request.settings().out().orElse(OutputFolder.defaultFor(spec.name(), model.path));
        Storage storage = new Storage(folder, spark.sessions().hadoop());
        String submission = submission();
        PrintWriter log = spec.commandLine().getErr();
        Workload workload =
                given.settledIn(storage, CommandContext.replaces(storage, output.overwrite, submission), log);
        Results results = action.execute(
                workload,
                new CommandContext(
                        spark.sessions(),
                        storage,
                        output.overwrite,
                        submission,
                        command(workload.file().randomSeed()),
                        log));
        PrintWriter console = spec.commandLine().getOut();
        new ConsoleSummary(results, console).print();
        request.equation().tables().stream()
                .filter(table -> !table.rows().origin().file().isEmpty())
                .forEach(table -> console.printf("%n%s%n", EquationText.table(table)));
        console.printf("%nresults in %s; open %s there%n", storage.isLocal() ? folder : storage, OutputFolder.REPORT);
        SweepTotals.requireSomeCase(results);
        return results;
    }

    /**
     * The command that repeats these results. It leaves out the flags that do not change them, and gives a random seed
     * as its number.
     */
    private String command(OptionalLong randomSeed) {
        List<String> flags = new ArrayList<>(
                flagsExcept("--out", "--overwrite", "--partitions", randomSeed.isPresent() ? "--seed" : ""));
        randomSeed.ifPresent(seed -> flags.addAll(List.of("--set", "seed=" + seed)));
        return CommandContext.command(spec.name(), model.path, flags);
    }

    /**
     * The flags as they were typed, except those named. Spark's are left out too: they are for spark-submit, and may
     * hold secrets.
     */
    List<String> flagsExcept(String... names) {
        Set<String> leftOut =
                new HashSet<>(spec.mixins().get("spark").optionsMap().keySet());
        leftOut.addAll(List.of(names));
        return spec.commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(flag -> !flag.hidden() && !leftOut.contains(flag.longestName()))
                .flatMap(flag -> flag.arity().max() == 0
                        ? Stream.of(flag.longestName()).filter(name -> flag.<Boolean>getValue())
                        : flag.originalStringValues().stream().flatMap(value -> typed(flag, value)))
                .toList();
    }

    private static Stream<String> typed(OptionSpec flag, String value) {
        if (flag.arity().min() > 0) {
            return Stream.of(flag.longestName(), value);
        }
        return Stream.of(flag.longestName() + (value.equals(flag.fallbackValue()) ? "" : "=" + value));
    }
}
