package io.skewsim.internal.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.Identity;
import io.skewsim.internal.folder.Ledger;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.folder.SweepState;
import io.skewsim.internal.folder.TableParts;
import io.skewsim.internal.launch.Farewell;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.model.sweep.Probe;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.CaseTables;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.result.Version;
import io.skewsim.internal.run.Context;
import io.skewsim.internal.run.Density;
import io.skewsim.internal.run.HeldRun;
import io.skewsim.internal.run.Progress;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.run.Sampling;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.Shipped;
import io.skewsim.internal.spark.Survey;
import io.skewsim.internal.spark.Task;
import io.skewsim.internal.summary.Pilot;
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
    private Probe.Accepted<ModelFile.Request> sample;
    private Settings settings;
    private final Context context;
    private final long began = System.nanoTime();

    /** Of some case that is to be sampled, once one has been compiled. */
    private Optional<Plan> plan = Optional.empty();

    /** The kind is {@code run} or {@code density}; {@code sample} is from {@link Probe#readable}. */
    public SweepRun(String kind, Sweep sweep, Probe.Accepted<ModelFile.Request> sample, Context context) {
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
    private void adoptSampleOf(HeldRun held) {
        int index = held.manifest()
                .map(whole -> whole.at("/sweep/model_of_case").asInt())
                .orElse(sample.index());
        if (held.origin().identity().streamVersion() != Draws.STREAM_VERSION
                && index != sample.index()
                && index < sweep.size()) {
            try {
                sample = new Probe.Accepted<>(index, sweep.fileOf(index).read());
                settings = sample.value().settings();
            } catch (InvalidInputException e) {
                // Then this is another sweep, and the comparison of the identities says how it differs.
            }
        }
    }

    private Identity identity(int streamVersion) {
        return Identity.of(kind, sweep, sample.value(), streamVersion);
    }

    /** That of the draws. Solving takes none, so any release can go on with it. */
    private int streamVersion(Optional<HeldRun> held) {
        return held.filter(any -> !solves()).map(HeldRun::streamVersion).orElse(Draws.STREAM_VERSION);
    }

    /** Empty if there is nothing to keep; a refusal if the folder holds anything that this sweep cannot continue. */
    private Optional<HeldRun> held() throws IOException {
        Optional<HeldRun> held = context.replaces() ? Optional.empty() : HeldRun.in(context.storage());
        if (held.isPresent()) {
            adoptSampleOf(held.get());
            held.get().requireSameAs(identity(held.get().streamVersion()), settings.draws());
            if (streamVersion(held) != Draws.STREAM_VERSION && !isFinished(held.get())) {
                EarlierSweep.requireAllDrawn(held.get(), sweep, settings.draws());
            }
        }
        return held;
    }

    private boolean isFinished(HeldRun held) {
        if (solves() || held.hasLosses()) {
            return held.manifest().isPresent() && !held.hasLosses();
        }
        boolean hasNothingToCheck =
                held.manifest().filter(SweepTotals::allFailed).isPresent();
        return hasNothingToCheck ? held.published() == settings.draws() : held.isFinished(settings);
    }

    @Override
    public Optional<HeldRun> finished() throws IOException {
        Optional<HeldRun> held = held();
        Optional<HeldRun> finished = held.filter(this::isFinished);
        if (finished.isEmpty() && plan.isEmpty() && streamVersion(held) == Draws.STREAM_VERSION) {
            if (solves()) {
                Optional<Probe.Accepted<Density>> unused = Probe.compiled(sweep, Density::new);
            } else {
                plan = Probe.compiled(sweep, Pilot::tried).map(Probe.Accepted::value);
            }
        }
        return finished;
    }

    @Override
    public Results execute() throws IOException {
        Optional<HeldRun> finished = finished(); // may refuse, and must do so before anything is deleted
        if (finished.isPresent()) {
            return finished.get().print(context.log());
        }
        try (OutputFolder folder = context.lockFolder()) {
            Optional<HeldRun> kept = held(); // again, now that no other command can change it
            if (kept.isEmpty()) {
                RunState.begin(
                        folder,
                        new RunState.Origin(identity(Draws.STREAM_VERSION), Optional.empty()),
                        context.submission());
            }
            SweepState state = new SweepState(folder, sweep.size());
            long held = state.ledger().drawn(sample.index());
            if (held > settings.draws()) {
                throw HeldRun.holdsMore(context.storage(), held);
            }
            state.faults().forEach(fault -> context.log().println("warning: " + fault + "; making those cases again"));
            int stream = streamVersion(kept);
            if (stream == Draws.STREAM_VERSION
                    && kept.filter(HeldRun::hasLosses).isPresent()) {
                folder.withdraw();
            }
            state.ledger().aimAt(goal(), stream == Draws.STREAM_VERSION);
            Farewell farewell = context.sayHowToResumeIfStopped();
            try (farewell) {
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
        Order order = order(spark, stream);
        double guess = LEAST_SECONDS
                + plan.map(some -> some.secondsPerDraw() * settings.draws()).orElse(0.0);
        Rounds rounds = new Rounds(spark, order, state, settings, guess, context.log());
        Progress progress = new Progress(
                context.log(),
                solves() ? "cases" : "draws",
                done,
                each * sweep.size(),
                () -> Math.round(order.progress().sum() * each));
        try (progress) {
            rounds.complete();
        }
        ObjectNode timings = manifest.withObject("/timings").put("sampling_seconds", Sampling.secondsSince(sampling));
        long writing = System.nanoTime();
        List<Gathering.Report> reports = gather(spark, order, state, rounds);
        timings.put("tables_seconds", Sampling.secondsSince(writing))
                .put("total_seconds", Sampling.secondsSince(began));
        List<TableParts.Part> parts =
                reports.stream().flatMap(report -> report.parts().stream()).toList();
        Results results = results(manifest, reports, parts);
        state.publish(results, parts);
        return results;
    }

    /** Returns how much is done, counting {@code each} for a case. */
    private long announce(Ledger ledger, long each, ObjectNode manifest) {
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
            Sampling.warnIfLong(some, (double) (each * sweep.size() - done), context.log());
            Sampling.warnIfInexact(some, context.log());
        });
        return done;
    }

    private Order order(SparkSession spark, int stream) {
        Shipped<Sweep> cases = new Shipped<>(spark, Sweep.class, sweep);
        return new Order(
                cases,
                new Shipped<>(spark, Destination.class, Destination.of(context.storage())),
                solves(),
                stream,
                !solves() && stream == Draws.STREAM_VERSION && settings.saveDraws()
                        ? Survey.columns(spark, cases)
                        : List.of(),
                spark.sparkContext().doubleAccumulator());
    }

    private List<Gathering.Report> gather(SparkSession spark, Order order, SweepState state, Rounds rounds)
            throws IOException {
        while (true) {
            List<Gathering.Report> reports =
                    Task.runAll(spark, Gathering.Report.class, Gathering.all(order, state.ledger(), isChecked()));
            List<Outcome.Lost> lost =
                    reports.stream().flatMap(report -> report.lost().stream()).toList();
            if (lost.isEmpty()) {
                return reports;
            }
            rounds.restart(lost);
            rounds.complete();
        }
    }

    private Results results(ObjectNode manifest, List<Gathering.Report> reports, List<TableParts.Part> parts) {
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
