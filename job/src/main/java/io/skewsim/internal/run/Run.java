package io.skewsim.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.folder.Identity;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.folder.Storage;
import io.skewsim.internal.launch.Farewell;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.sampling.SamplePaths;
import io.skewsim.internal.spark.SamplingJob;
import io.skewsim.internal.summary.Layout;
import io.skewsim.internal.summary.Pilot;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/** Begins, resumes or extends the run in a folder, and publishes its results. */
public final class Run {
    private final Plan plan;
    private final Context context;
    private final Storage storage;
    private final Settings settings;
    private final long began = System.nanoTime();

    private Run(Plan plan, Context context) {
        this.plan = plan;
        this.context = context;
        storage = context.storage();
        settings = plan.request().settings();
    }

    /** How a run of this release's stream is brought to its end. */
    interface Completion {
        Results of(Plan plan) throws IOException;
    }

    public static Results execute(ModelFile.Request request, Context context) throws IOException {
        return execute(request, context, plan -> new Run(plan, context).execute());
    }

    static Results execute(ModelFile.Request request, Context context, Completion completion) throws IOException {
        Optional<HeldRun> earlier = EarlierRun.in(context);
        Results results = earlier.isPresent()
                ? new EarlierRun(request, context).execute(earlier.get())
                : completion.of(Plan.of(request));
        long draws = request.settings().draws();
        if (DrawFiles.reach(context.storage(), draws)) {
            context.log()
                    .println("warning: draws/ also has draws of an extension that did not finish; finish it, or read"
                            + " only those with draw < " + draws);
        }
        return results;
    }

    private Results execute() throws IOException {
        Layout fresh = Pilot.layout(plan); // may refuse, and must do so before anything is deleted
        try (OutputFolder folder = context.lockFolder()) {
            Optional<HeldRun> held = HeldRun.toContinue(plan, context);
            if (held.isEmpty()) {
                RunState.begin(folder, new RunState.Origin(Identity.of(plan), fresh), context.submission());
            } else if (held.get().isFinished(settings)) {
                return held.get().print(context.log());
            }
            RunState state =
                    new RunState(folder, held.map(run -> run.origin().layout()).orElse(fresh), settings.draws());
            ObjectNode manifest = Manifest.begin("run", plan.request().equation(), context.command());
            Manifest.describePlan(manifest, plan);
            Farewell farewell = new Farewell(() -> context.log().println("\ninterrupted; " + context.howToResume()));
            try (farewell) {
                return complete(state, manifest);
            }
        }
    }

    private Results complete(RunState state, ObjectNode manifest) throws IOException {
        ObjectNode timings = manifest.putObject("timings")
                .put("resumed_from_draw", state.tally().draws());
        if (state.tally().draws() < settings.draws()) {
            announce(state);
            sample(state, manifest, timings);
        }
        Results results = Summarising.results(plan.request(), state, manifest, SamplePaths.of(plan));
        timings.put("total_seconds", Sampling.secondsSince(began));
        state.publish(results);
        return results;
    }

    private void announce(RunState state) {
        long from = state.tally().draws();
        state.faults().forEach(fault -> context.log().println("warning: " + fault + "; making those draws again"));
        if (from > 0) {
            context.log().printf(Locale.ROOT, "resuming after the %,d draws that %s holds%n", from, storage);
        }
        Sampling.warnIfLong(plan, settings.draws() - from, context.log());
        Sampling.warnIfInexact(plan, context.log());
    }

    private void sample(RunState state, ObjectNode manifest, ObjectNode timings) throws IOException {
        long starting = System.nanoTime();
        SparkSession spark = context.sessions().get();
        timings.put("spark_start_seconds", Sampling.secondsSince(starting));
        SparkContext application = spark.sparkContext();
        manifest.putObject("spark")
                .put("version", spark.version())
                .put("master", application.master())
                .put("deploy_mode", application.deployMode())
                .put("application_id", application.applicationId());
        if (!application.isLocal()) {
            context.log().println("running as " + application.applicationId());
        }
        Optional<Storage> saveIn = Optional.of(storage).filter(folder -> settings.saveDraws());
        SamplingJob job = new SamplingJob(spark, plan, state.layout(), saveIn, Manifest.footer(manifest));
        timings.put(
                "sampling_seconds",
                Sampling.complete(job, state.tally(), settings.draws(), state::add, state::commit, context.log()));
    }
}
