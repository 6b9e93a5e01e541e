package io.skewsim.internal.run;

import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunIdentity;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.launch.ShutdownHook;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.sampling.SamplePaths;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.source.SamplingJob;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.LayoutPilot;
import io.skewsim.internal.summary.TallyLayout;
import java.io.IOException;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** Begins, resumes or extends the run in a folder, and publishes its results. */
public final class SamplingRun implements Resumable {
    private final ModelFile.Request request;
    private final CommandContext context;
    private final Storage storage;
    private final RunSettings settings;
    private final long began = System.nanoTime();

    /**
     * The plan and the layout are made on first use, since a run of an earlier release may have a model that this one
     * refuses.
     */
    private SamplingPlan plan;

    private TallyLayout newLayout;

    public SamplingRun(ModelFile.Request request, CommandContext context) {
        this.request = request;
        this.context = context;
        storage = context.storage();
        settings = request.settings();
    }

    /** Compiling may refuse the model, so it must come before anything is deleted. */
    private void compile() {
        if (plan == null) {
            plan = SamplingPlan.of(request);
            newLayout = LayoutPilot.layout(plan);
        }
    }

    @Override
    public boolean needsNoCluster() throws IOException {
        return OlderStreamRun.in(context).isPresent();
    }

    /** A folder that is to be overwritten does not count as finished, even if it holds the same run. */
    @Override
    public Optional<SavedRun> finished() throws IOException {
        compile();
        return SavedRun.toContinue(plan, context).filter(run -> run.isFinished(settings));
    }

    @Override
    public Results execute() throws IOException {
        Optional<SavedRun> older = OlderStreamRun.in(context);
        Results results =
                older.isPresent() ? new OlderStreamRun(request, context).execute(older.get()) : executeThisStream();
        warnOfUnpublishedDraws(results);
        return results;
    }

    /**
     * An extension moves its draws into place before it replaces run.json, so an interrupted one may have left some.
     */
    @Override
    public void warnOfUnpublishedDraws(Results results) throws IOException {
        long draws = results.manifest().draws();
        if (DrawFiles.reach(storage, draws)) {
            context.log()
                    .println("warning: draws/ also has draws of an extension that did not finish; finish it, or read"
                            + " only those with draw < " + draws);
        }
    }

    private Results executeThisStream() throws IOException {
        compile();
        try (OutputFolder folder = context.lockFolder()) {
            Optional<SavedRun> held = SavedRun.toContinue(plan, context);
            if (held.isEmpty()) {
                RunState.begin(
                        folder,
                        new RunState.Origin(RunIdentity.of(plan), Optional.of(newLayout)),
                        context.submission());
            } else if (held.get().isFinished(settings)) {
                return held.get().print(context.log());
            } else if (held.get().hasLosses()) {
                folder.withdraw();
            }
            RunState state = new RunState(
                    folder, held.flatMap(run -> run.origin().layout()).orElse(newLayout), settings.draws());
            Manifest manifest = Manifest.begin(ResultKind.RUN, plan.request().equation(), context.command());
            manifest.addPlan(plan);
            manifest.setSettings(plan.request(), plan.choice().method().toString());
            ShutdownHook hook = context.sayHowToResumeIfStopped();
            try (hook) {
                return complete(state, manifest);
            }
        }
    }

    private Results complete(RunState state, Manifest manifest) throws IOException {
        manifest.setResumedFromDraw(state.tally().draws());
        if (state.tally().draws() < settings.draws()) {
            announce(state);
            sample(state, manifest);
        }
        Results results = RunSummariser.results(plan, state.layout(), state.tally(), manifest, SamplePaths.of(plan));
        manifest.setSeconds(Manifest.Phase.TOTAL, Durations.secondsSince(began));
        state.publish(results);
        return results;
    }

    private void announce(RunState state) {
        long from = state.tally().draws();
        state.faults().forEach(fault -> context.log().println("warning: " + fault + "; making those draws again"));
        if (from > 0) {
            context.sayResuming(from, "draws");
        }
        ChunkLoop.warnIfLong(plan, (double) (settings.draws() - from), context.log());
        ChunkLoop.warnIfInexact(plan, context.log());
    }

    private void sample(RunState state, Manifest manifest) throws IOException {
        SparkSession spark = context.startSpark(manifest);
        Optional<Storage> saveIn = Optional.of(storage).filter(folder -> settings.saveDraws());
        SamplingJob job = new SamplingJob(spark, plan, state.layout(), saveIn, manifest.footer());
        manifest.setSeconds(
                Manifest.Phase.SAMPLING,
                ChunkLoop.complete(job, state.tally(), settings.draws(), state::add, state::commit, context.log()));
    }
}
