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
import org.apache.spark.sql.SparkSession;

/** Begins, resumes or extends the run in a folder, and publishes its results. */
public final class Run implements Resumable {
    private final ModelFile.Request request;
    private final Context context;
    private final Storage storage;
    private final Settings settings;
    private final long began = System.nanoTime();

    /** Both are made on first use, since a run of an earlier release may have a model that this one refuses. */
    private Plan plan;

    private Layout fresh;

    public Run(ModelFile.Request request, Context context) {
        this.request = request;
        this.context = context;
        storage = context.storage();
        settings = request.settings();
    }

    /** It may refuse, and must do so before anything is deleted. */
    private void compile() {
        if (plan == null) {
            plan = Plan.of(request);
            fresh = Pilot.layout(plan);
        }
    }

    @Override
    public boolean needsNoCluster() throws IOException {
        return EarlierRun.in(context).isPresent();
    }

    /** What was to be overwritten is no result of this command, even if it is the same run. */
    @Override
    public Optional<HeldRun> finished() throws IOException {
        compile();
        return HeldRun.toContinue(plan, context).filter(run -> run.isFinished(settings));
    }

    @Override
    public Results execute() throws IOException {
        Optional<HeldRun> earlier = EarlierRun.in(context);
        return warningOfLaterDraws(
                context,
                earlier.isPresent() ? new EarlierRun(request, context).execute(earlier.get()) : executeThisStream());
    }

    /** A sweep has none, since its draws come in with its other tables. */
    static Results warningOfLaterDraws(Context context, Results results) throws IOException {
        long draws = results.manifest().path("draws").asLong();
        if (!results.isSweep() && DrawFiles.reach(context.storage(), draws)) {
            context.log()
                    .println("warning: draws/ also has draws of an extension that did not finish; finish it, or read"
                            + " only those with draw < " + draws);
        }
        return results;
    }

    private Results executeThisStream() throws IOException {
        compile();
        try (OutputFolder folder = context.lockFolder()) {
            Optional<HeldRun> held = HeldRun.toContinue(plan, context);
            if (held.isEmpty()) {
                RunState.begin(
                        folder, new RunState.Origin(Identity.of(plan), Optional.of(fresh)), context.submission());
            } else if (held.get().isFinished(settings)) {
                return held.get().print(context.log());
            } else if (held.get().hasLosses()) {
                folder.withdraw();
            }
            RunState state = new RunState(
                    folder, held.flatMap(run -> run.origin().layout()).orElse(fresh), settings.draws());
            ObjectNode manifest = Manifest.begin("run", plan.request().equation(), context.command());
            Manifest.describePlan(manifest, plan);
            Farewell farewell = context.sayHowToResumeIfStopped();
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
        Results results = Summarising.results(request, state.layout(), state.tally(), manifest, SamplePaths.of(plan));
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
        Sampling.warnIfLong(plan, (double) (settings.draws() - from), context.log());
        Sampling.warnIfInexact(plan, context.log());
    }

    private void sample(RunState state, ObjectNode manifest, ObjectNode timings) throws IOException {
        SparkSession spark = context.startSpark(manifest);
        Optional<Storage> saveIn = Optional.of(storage).filter(folder -> settings.saveDraws());
        SamplingJob job = new SamplingJob(spark, plan, state.layout(), saveIn, Manifest.footer(manifest));
        timings.put(
                "sampling_seconds",
                Sampling.complete(job, state.tally(), settings.draws(), state::add, state::commit, context.log()));
    }
}
