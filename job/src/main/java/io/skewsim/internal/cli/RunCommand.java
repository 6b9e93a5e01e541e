package io.skewsim.internal.cli;

import io.skewsim.internal.folder.Storage;
import io.skewsim.internal.folder.TableParcel;
import io.skewsim.internal.launch.ClusterSubmission;
import io.skewsim.internal.launch.Installation;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.run.ClusterRun;
import io.skewsim.internal.run.Context;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.sweep.Workload;
import io.skewsim.internal.verify.Check;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** In cluster deploy mode it runs twice: here, with the jar to submit, and as the driver, with the submission's id. */
@Command(name = "run", description = "Draws from a model into a run folder. The same command resumes or extends a run.")
final class RunCommand extends FolderCommand {
    static final String CLUSTER_JAR = "--cluster-jar";
    private static final String SUBMISSION = "--submission";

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

    @Override
    public Integer call() throws IOException {
        if (submission != null) {
            String folder = spec.findOption("--out").getValue();
            TableParcel parcel =
                    new TableParcel(new Storage(folder, spark.sessions().hadoop()), submission);
            model.readTablesFrom(parcel.openTables());
            cases.readCasesFrom(parcel);
        }
        ModelFile file = model.load(spec, spark);
        Workload workload = Workload.of(file, cases.load(file, spark));
        Results results = execute(workload.request(), context -> {
            Resumable run = workload.run(context);
            if (clusterJar != null) {
                return new ClusterRun(run, context).submit(driver(context, file.files()));
            }
            return submission == null ? run.execute() : new ClusterRun(run, context).drive();
        });
        return status(workload.request().settings().check(), results.verdict());
    }

    @Override
    String submission() {
        return submission == null ? super.submission() : submission;
    }

    /** It needs none of this machine's files, and has the folder's whole URL. */
    private ClusterRun.Driver driver(Context context, TableFiles tables) throws IOException {
        Installation installation = new Installation(spark.launchedFrom);
        ClusterSubmission cluster = new ClusterSubmission(
                installation, spark.given(installation.siteDefaults()), spark.verbose, context.log());
        List<String> arguments = new ArrayList<>(List.of("run", "--verbose", "--out=" + context.storage()));
        arguments.addAll(flagsExcept("--out"));
        arguments.addAll(List.of(
                SUBMISSION + "=" + context.submission(),
                ModelOptions.TEXT + "=" + model.text(spark),
                "--",
                model.path));
        TableParcel parcel = new TableParcel(context.storage(), context.submission());
        return () -> {
            parcel.send(tables, cases.listed());
            Optional<String> application = cluster.run(clusterJar, arguments);
            parcel.discard();
            return application;
        };
    }

    private int status(Settings.Checking checking, String verdict) {
        if (checking == Settings.Checking.OFF || verdict.equals(Check.Verdict.PASSED.key())) {
            return 0;
        }
        if (checking == Settings.Checking.ON && verdict.equals(Check.Verdict.INCONCLUSIVE.key())) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "warning: the check is INCONCLUSIVE, so this run is untested; --check=strict exits 3 on that");
            return 0;
        }
        return Cli.CHECK_FAILED;
    }
}
