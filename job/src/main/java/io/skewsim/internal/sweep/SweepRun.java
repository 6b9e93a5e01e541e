package io.skewsim.internal.sweep;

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
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.result.tables.CaseTables;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.ProgressBar;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.run.SavedRun;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.ExecutorTask;
import io.skewsim.internal.spark.source.CaseSurvey;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * Begins, resumes or extends the sweep in a folder, and publishes its results. A subclass says what is done with a
 * case.
 */
abstract sealed class SweepRun implements Resumable permits SampledSweep, SolvedSweep {
    /** About what compiling and summarising a simple case takes. */
    private static final double LEAST_SECONDS = 0.005;

    /**
     * How far the sweep has got, counted in some unit, such as draws.
     *
     * @param secondsPerCase a guess of the time that a case takes beyond compiling and summarising it
     */
    record Progress(String unit, long perCase, long done, double secondsPerCase) {}

    final Sweep sweep;
    final CommandContext context;

    private final ResultKind kind;
    private final long began = System.nanoTime();

    /** The case whose model and settings stand for the sweep, in its identity and in run.json. */
    private SweepProbe.Accepted<ModelFile.Request> representative;

    /** The identity for each stream version that was asked for. It is kept because making it digests every case. */
    private final Map<Integer, RunIdentity> identities = new HashMap<>();

    SweepRun(
            ResultKind kind,
            Sweep sweep,
            SweepProbe.Accepted<ModelFile.Request> representative,
            CommandContext context) {
        this.kind = kind;
        this.sweep = sweep;
        this.representative = representative;
        this.context = context;
    }

    /** The stream version under which the folder's sweep goes on. */
    abstract int streamVersion(SavedRun held);

    abstract boolean isFinished(SavedRun held);

    /** Compiles a case on the driver, so that a sweep in which none can be compiled is refused before Spark starts. */
    abstract void compileSomeCase();

    /** What a case must have to count as ended. The ledger reopens the cases that ended for another goal. */
    abstract String goal();

    abstract boolean isChecked();

    abstract boolean savesDraws();

    /** Logs what is resumed and what to expect, and adds to the manifest what is known before any case is run. */
    abstract Progress announce(CaseLedger ledger, Manifest manifest);

    final ModelFile.Request request() {
        return representative.value();
    }

    final RunSettings settings() {
        return request().settings();
    }

    /**
     * The representative is a case that can be read, and releases differ in what they read. A folder keeps the one that
     * it began with.
     */
    private void adoptRepresentativeOf(SavedRun held) {
        int index = held.manifest().map(Manifest::representativeCase).orElse(representative.index());
        if (held.origin().identity().streamVersion() != Draws.STREAM_VERSION
                && index != representative.index()
                && index < sweep.size()) {
            try {
                representative =
                        new SweepProbe.Accepted<>(index, sweep.fileOf(index).read());
                identities.clear();
            } catch (InvalidInputException e) {
                // Then this is another sweep, and the comparison of the identities says how it differs.
            }
        }
    }

    private RunIdentity identity(int streamVersion) {
        return identities.computeIfAbsent(
                streamVersion, version -> RunIdentity.of(kind.key(), sweep, request(), version));
    }

    private int streamVersion(Optional<SavedRun> held) {
        return held.map(this::streamVersion).orElse(Draws.STREAM_VERSION);
    }

    /** What the folder holds, if it is to be kept. Refuses a folder that this sweep cannot continue. */
    private Optional<SavedRun> held() throws IOException {
        Optional<SavedRun> held = context.replaces() ? Optional.empty() : SavedRun.in(context.storage());
        if (held.isPresent()) {
            adoptRepresentativeOf(held.get());
            held.get()
                    .requireSameAs(
                            identity(held.get().streamVersion()), settings().draws());
            if (streamVersion(held) != Draws.STREAM_VERSION && !isFinished(held.get())) {
                OlderStreamSweep.requireAllDrawn(held.get(), sweep, settings().draws());
            }
        }
        return held;
    }

    @Override
    public Optional<SavedRun> finished() throws IOException {
        Optional<SavedRun> held = held();
        Optional<SavedRun> finished = held.filter(this::isFinished);
        if (finished.isEmpty() && streamVersion(held) == Draws.STREAM_VERSION) {
            compileSomeCase();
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
            Optional<SavedRun> kept = held(); // read again, now that no other command can change the folder
            if (kept.isEmpty()) {
                RunState.begin(
                        folder,
                        new RunState.Origin(identity(Draws.STREAM_VERSION), Optional.empty()),
                        context.submission());
            }
            SweepState state = new SweepState(folder, sweep.size());
            long drawn = state.ledger().drawn(representative.index());
            if (drawn > settings().draws()) {
                throw SavedRun.holdsMore(context.storage(), drawn);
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

    private Results complete(SweepState state, int stream) throws IOException {
        Manifest manifest = Manifest.begin(kind, request().equation(), context.command());
        manifest.setStreamVersion(stream);
        manifest.setRepresentativeCase(representative.index());
        Progress start = announce(state.ledger(), manifest);
        SparkSession spark = context.startSpark(manifest);
        long sampling = System.nanoTime();
        SweepSpec spec = spec(spark, stream);
        RoundScheduler rounds =
                new RoundScheduler(spark, spec, state, settings(), LEAST_SECONDS + start.secondsPerCase, context.log());
        ProgressBar progress = new ProgressBar(
                context.log(),
                start.unit,
                start.done,
                start.perCase * sweep.size(),
                () -> Math.round(spec.progress().sum() * start.perCase));
        try (progress) {
            rounds.complete();
        }
        manifest.setSeconds(Manifest.Phase.SAMPLING, Durations.secondsSince(sampling));
        long writing = System.nanoTime();
        List<TableWriteTask.Result> written = writeTables(spark, spec, state, rounds);
        manifest.setSeconds(Manifest.Phase.TABLES, Durations.secondsSince(writing));
        manifest.setSeconds(Manifest.Phase.TOTAL, Durations.secondsSince(began));
        List<TableParts.Part> parts =
                written.stream().flatMap(task -> task.parts().stream()).toList();
        Results results = results(manifest, written, parts);
        state.publish(results, parts);
        return results;
    }

    private SweepSpec spec(SparkSession spark, int stream) {
        BroadcastValue<Sweep> cases = new BroadcastValue<>(spark, Sweep.class, sweep);
        return new SweepSpec(
                cases,
                new BroadcastValue<>(spark, Destination.class, Destination.of(context.storage())),
                kind,
                stream,
                savesDraws() && stream == Draws.STREAM_VERSION ? CaseSurvey.columns(spark, cases) : List.of(),
                spark.sparkContext().doubleAccumulator());
    }

    /** A case whose saved results turn out to be damaged is made again, and then the tables are written anew. */
    private List<TableWriteTask.Result> writeTables(
            SparkSession spark, SweepSpec spec, SweepState state, RoundScheduler rounds) throws IOException {
        while (true) {
            List<TableWriteTask.Result> written = ExecutorTask.runAll(
                    spark, TableWriteTask.Result.class, TableWriteTask.all(spec, state.ledger(), isChecked()));
            List<CaseOutcome.Lost> lost =
                    written.stream().flatMap(task -> task.lost().stream()).toList();
            if (lost.isEmpty()) {
                return written;
            }
            rounds.restart(lost);
            rounds.complete();
        }
    }

    private Results results(Manifest manifest, List<TableWriteTask.Result> tasks, List<TableParts.Part> parts) {
        SweepTotals totals = new SweepTotals();
        tasks.forEach(task -> totals.add(task.totals()));
        totals.describe(manifest, sweep);
        List<CaseTables.Point> points =
                tasks.stream().flatMap(task -> task.points().stream()).toList();
        Stream<String> written =
                parts.stream().map(TableParts.Part::table).distinct().sorted();
        manifest.setTables(
                Stream.concat(Stream.of(TableNames.OVERVIEW), written).toList());
        return new Results(manifest, Map.of(TableNames.OVERVIEW, CaseTables.overview(sweep, points, kind)));
    }
}
