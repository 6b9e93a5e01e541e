package io.skewsim.internal.cli;

import io.skewsim.internal.check.Check;
import io.skewsim.internal.folder.ShippedFiles;
import io.skewsim.internal.launch.ClusterSubmission;
import io.skewsim.internal.launch.SparkInstallation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.run.ClusterRun;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.sweep.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The command {@code run}. In cluster deploy mode it runs twice: on the user's machine, with the jar to submit, and as
 * the driver, with the submission's id.
 */
@Command(name = "run", description = "Draws from a model into a run folder. The same command resumes or extends a run.")
final class RunCommand extends FolderCommand {
    static final String CLUSTER_JAR = "--cluster-jar";
    private static final String SUBMISSION = "--submission";
    private static final String DRAWN_SEED = "--drawn-seed";

    @Mixin
    DrawOptions draws;

    @Mixin
    MethodOptions method;

    @Mixin
    SweepOptions cases;

    @Option(names = CLUSTER_JAR, hidden = true)
    private String clusterJar;

    @Option(names = SUBMISSION, hidden = true)
    private String submission;

    /** The random seed that the submitter has drawn, so that it and every attempt of its driver agree. */
    @Option(names = DRAWN_SEED, hidden = true)
    private Long drawnSeed;

    @Override
    public Integer call() throws IOException {
        if (submission != null) {
            String folder = spec.findOption("--out").getValue();
            ShippedFiles shipped =
                    new ShippedFiles(new Storage(folder, spark.sessions().hadoop()), submission);
            model.readTablesFrom(shipped.openTables());
            cases.readCasesFrom(shipped);
        }
        ModelFile loaded = model.load(spec, spark);
        ModelFile file = drawnSeed == null ? loaded : loaded.withRandomSeed(drawnSeed);
        Workload given = Workload.of(file, cases.load(file, spark));
        Results results = execute(given, (workload, context) -> {
            Resumable run = workload.run(context);
            if (clusterJar != null) {
                return new ClusterRun(run, context).submit(driver(context, workload.file()));
            }
            return submission == null ? run.execute() : new ClusterRun(run, context).drive();
        });
        return status(given.request().settings().check(), results.verdict());
    }

    @Override
    String submission() {
        return submission == null ? super.submission() : submission;
    }

    /** The driver to submit. It needs none of this machine's files, and is given the folder's whole URL. */
    private ClusterRun.Driver driver(CommandContext context, ModelFile file) throws IOException {
        SparkInstallation installation = new SparkInstallation(spark.launchedFrom);
        ClusterSubmission cluster = new ClusterSubmission(
                installation, spark.given(installation.siteDefaults()), spark.verbose, context.log());
        List<String> arguments = new ArrayList<>(List.of("run", "--verbose", "--out=" + context.storage()));
        arguments.addAll(flagsExcept("--out"));
        file.randomSeed().ifPresent(seed -> arguments.add(DRAWN_SEED + "=" + seed));
        arguments.addAll(List.of(
                SUBMISSION + "=" + context.submission(),
                ModelOptions.TEXT + "=" + model.text(spark),
                "--",
                model.path));
        ShippedFiles shipped = new ShippedFiles(context.storage(), context.submission());
        return () -> {
            shipped.send(file.files(), cases.listed());
            Optional<String> application = cluster.run(clusterJar, arguments);
            shipped.discard();
            return application;
        };
    }

    private int status(RunSettings.Checking checking, String verdict) {
        if (checking == RunSettings.Checking.OFF || verdict.equals(Check.Verdict.PASSED.key())) {
            return 0;
        }
        if (checking == RunSettings.Checking.ON && verdict.equals(Check.Verdict.INCONCLUSIVE.key())) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "warning: the check is INCONCLUSIVE, so this run is untested; --check=strict exits 3 on that");
            return 0;
        }
        return Cli.CHECK_FAILED;
    }
}
