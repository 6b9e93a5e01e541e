package io.skewsim.internal.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunIdentity;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.SweepState;
import io.skewsim.internal.folder.sweep.TableParts;
import io.skewsim.internal.launch.ShutdownHook;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.sweep.SweepProbe;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.result.Version;
import io.skewsim.internal.result.tables.CaseTables;
import io.skewsim.internal.run.ChunkLoop;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.DensityRun;
import io.skewsim.internal.run.ProgressBar;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.run.SavedRun;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.ExecutorTask;
import io.skewsim.internal.spark.source.CaseSurvey;
import io.skewsim.internal.summary.LayoutPilot;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Begins, resumes or extends the sweep in a folder, and publishes its results. */
public final class SweepRun implements Resumable {
    private static final String DENSITY = "density";

    /** Counts over all cases stay far from overflow. */
    private static final double MOST_DRAWS = 1e15;

    /** About what compiling and summarising a simple case takes. */
    private static final double LEAST_SECONDS = 0.005;

    private final String kind;
    private final Sweep sweep;
    private SweepProbe.Accepted<ModelFile.Request> sample;
    private RunSettings settings;
    private final CommandContext context;
    private final long began = System.nanoTime();

    /** Of some case that is to be sampled, once one has been compiled. */
    private Optional<SamplingPlan> plan = Optional.empty();

    /** The kind is {@code run} or {@code density}; {@code sample} is from {@link SweepProbe#readable}. */
    public SweepRun(String kind, Sweep sweep, SweepProbe.Accepted<ModelFile.Request> sample, CommandContext context) {
        this.kind = kind;
        this.sweep = sweep;
        this.sample = sample;
        this.context = context;
        settings = sample.value().settings();
        if (!solves() && (double) settings.draws() * sweep.size() > MOST_DRAWS) {
            throw new InvalidInputException("draws: over the limit of 1e15 in all cases; give fewer draws or cases");
        }
    }

    private boolean solves() {
        return kind.equals(DENSITY);
    }

    /** A later release may read cases that an earlier one refused. The case that stood for the sweep goes on doing so. */
    private void adoptSampleOf(SavedRun held) {
        int index = held.manifest()
                .map(whole -> whole.at("/sweep/model_of_case").asInt())
                .orElse(sample.index());
        if (held.origin().identity().streamVersion() != Draws.STREAM_VERSION
                && index != sample.index()
                && index < sweep.size()) {
            try {
                sample = new SweepProbe.Accepted<>(index, sweep.fileOf(index).read());
                settings = sample.value().settings();
            } catch (InvalidInputException e) {
                // Then this is another sweep, and the comparison of the identities says how it differs.
            }
        }
    }

    private RunIdentity identity(int streamVersion) {
        return RunIdentity.of(kind, sweep, sample.value(), streamVersion);
    }

    /** That of the draws. Solving takes none, so any release can go on with it. */
    private int streamVersion(Optional<SavedRun> held) {
        return held.filter(any -> !solves()).map(SavedRun::streamVersion).orElse(Draws.STREAM_VERSION);
    }

    /** Empty if there is nothing to keep; a refusal if the folder holds anything that this sweep cannot continue. */
    private Optional<SavedRun> held() throws IOException {
        Optional<SavedRun> held = context.replaces() ? Optional.empty() : SavedRun.in(context.storage());
        if (held.isPresent()) {
            adoptSampleOf(held.get());
            held.get().requireSameAs(identity(held.get().streamVersion()), settings.draws());
            if (streamVersion(held) != Draws.STREAM_VERSION && !isFinished(held.get())) {
                OlderStreamSweep.requireAllDrawn(held.get(), sweep, settings.draws());
            }
        }
        return held;
    }

    private boolean isFinished(SavedRun held) {
        if (solves() || held.hasLosses()) {
            return held.manifest().isPresent() && !held.hasLosses();
        }
        boolean hasNothingToCheck =
                held.manifest().filter(SweepTotals::allFailed).isPresent();
        return hasNothingToCheck ? held.published() == settings.draws() : held.isFinished(settings);
    }

    @Override
    public Optional<SavedRun> finished() throws IOException {
        Optional<SavedRun> held = held();
        Optional<SavedRun> finished = held.filter(this::isFinished);
        if (finished.isEmpty() && plan.isEmpty() && streamVersion(held) == Draws.STREAM_VERSION) {
            if (solves()) {
                Optional<SweepProbe.Accepted<DensityRun>> unused = SweepProbe.compiled(sweep, DensityRun::new);
            } else {
                plan = SweepProbe.compiled(sweep, LayoutPilot::tried).map(SweepProbe.Accepted::value);
            }
        }
        return finished;
    }

    @Override
    public Results execute() throws IOException {
        Optional<SavedRun> finished = finished(); // may refuse, and must do so before anything is deleted
        if (finished.isPresent()) {
            return finished.get().print(context.log());
        }
        try (OutputFolder folder = context.lockFolder()) {
            Optional<SavedRun> kept = held(); // again, now that no other command can change it
            if (kept.isEmpty()) {
                RunState.begin(
                        folder,
                        new RunState.Origin(identity(Draws.STREAM_VERSION), Optional.empty()),
                        context.submission());
            }
            SweepState state = new SweepState(folder, sweep.size());
            long held = state.ledger().drawn(sample.index());
            if (held > settings.draws()) {
                throw SavedRun.holdsMore(context.storage(), held);
            }
            state.faults().forEach(fault -> context.log().println("warning: " + fault + "; making those cases again"));
            int stream = streamVersion(kept);
            if (stream == Draws.STREAM_VERSION
                    && kept.filter(SavedRun::hasLosses).isPresent()) {
                folder.withdraw();
            }
            state.ledger().aimAt(goal(), stream == Draws.STREAM_VERSION);
            ShutdownHook hook = context.sayHowToResumeIfStopped();
            try (hook) {
                return complete(state, stream);
            } catch (Exception | Error e) {
                state.abandon(e);
                throw e;
            }
        }
    }

    /** What the solver has given is made again by another release, so that one folder has one solver's results. */
    private String goal() {
        return solves()
                ? kind + " by " + Version.number()
                : settings.draws() + (isChecked() ? " checked by " + Version.number() : "");
    }

    private boolean isChecked() {
        return !solves() && settings.isChecked();
    }

    private Results complete(SweepState state, int stream) throws IOException {
        ObjectNode manifest = Manifest.begin(kind, sample.value().equation(), context.command());
        manifest.put("stream_version", stream).putObject("sweep").put("model_of_case", sample.index());
        long each = solves() ? 1 : settings.draws();
        long done = announce(state.ledger(), each, manifest);
        SparkSession spark = context.startSpark(manifest);
        long sampling = System.nanoTime();
        SweepSpec spec = order(spark, stream);
        double guess = LEAST_SECONDS
                + plan.map(some -> some.secondsPerDraw() * settings.draws()).orElse(0.0);
        RoundScheduler rounds = new RoundScheduler(spark, spec, state, settings, guess, context.log());
        ProgressBar progress = new ProgressBar(
                context.log(),
                solves() ? "cases" : "draws",
                done,
                each * sweep.size(),
                () -> Math.round(spec.progress().sum() * each));
        try (progress) {
            rounds.complete();
        }
        ObjectNode timings = manifest.withObject("/timings").put("sampling_seconds", ChunkLoop.secondsSince(sampling));
        long writing = System.nanoTime();
        List<TableWriteTask.Report> reports = gather(spark, spec, state, rounds);
        timings.put("tables_seconds", ChunkLoop.secondsSince(writing))
                .put("total_seconds", ChunkLoop.secondsSince(began));
        List<TableParts.Part> parts =
                reports.stream().flatMap(report -> report.parts().stream()).toList();
        Results results = results(manifest, reports, parts);
        state.publish(results, parts);
        return results;
    }

    /** Returns how much is done, counting {@code each} for a case. */
    private long announce(CaseLedger ledger, long each, ObjectNode manifest) {
        long done = IntStream.range(0, sweep.size())
                .mapToLong(index -> ledger.isPending(index) ? Math.min(each, ledger.drawn(index)) : each)
                .sum();
        long held = IntStream.range(0, sweep.size()).mapToLong(ledger::drawn).sum();
        if (!solves()) {
            Manifest.describeSettings(manifest, sample.value(), settings.method());
            manifest.put("seed", sweep.file().seed()).withObject("/timings").put("resumed_from_draw", held);
        }
        if (done > 0) {
            context.log()
                    .printf(
                            Locale.ROOT,
                            "resuming after the %,d %s that %s holds%n",
                            solves() ? done : held,
                            solves() ? "cases" : "draws",
                            context.storage());
        }
        plan.ifPresent(some -> {
            ChunkLoop.warnIfLong(some, (double) (each * sweep.size() - done), context.log());
            ChunkLoop.warnIfInexact(some, context.log());
        });
        return done;
    }

    private SweepSpec order(SparkSession spark, int stream) {
        BroadcastValue<Sweep> cases = new BroadcastValue<>(spark, Sweep.class, sweep);
        return new SweepSpec(
                cases,
                new BroadcastValue<>(spark, Destination.class, Destination.of(context.storage())),
                solves(),
                stream,
                !solves() && stream == Draws.STREAM_VERSION && settings.saveDraws()
                        ? CaseSurvey.columns(spark, cases)
                        : List.of(),
                spark.sparkContext().doubleAccumulator());
    }

    private List<TableWriteTask.Report> gather(
            SparkSession spark, SweepSpec spec, SweepState state, RoundScheduler rounds) throws IOException {
        while (true) {
            List<TableWriteTask.Report> reports = ExecutorTask.runAll(
                    spark, TableWriteTask.Report.class, TableWriteTask.all(spec, state.ledger(), isChecked()));
            List<CaseOutcome.Lost> lost =
                    reports.stream().flatMap(report -> report.lost().stream()).toList();
            if (lost.isEmpty()) {
                return reports;
            }
            rounds.restart(lost);
            rounds.complete();
        }
    }

    private Results results(ObjectNode manifest, List<TableWriteTask.Report> reports, List<TableParts.Part> parts) {
        SweepTotals totals = new SweepTotals();
        reports.forEach(report -> totals.add(report.totals()));
        totals.describe(manifest, sweep);
        Results results = Results.of(
                manifest,
                List.of(CaseTables.overview(
                        sweep,
                        reports.stream()
                                .flatMap(report -> report.points().stream())
                                .toList(),
                        solves() ? "error" : "se")));
        parts.stream().map(TableParts.Part::table).distinct().sorted().forEach(manifest.withArray("/tables")::add);
        return results;
    }
}
