package io.skewsim.internal.summary;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.SamplingPlan;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses a run's {@link TallyLayout} from a small trial, which depends on neither the seed nor the number of draws. */
public final class LayoutPilot {
    /** The trial takes this many draws, or as many as fit in a fifth of a second. */
    private static final int MOST_DRAWS = 2048;

    private static final double NANOSECONDS = 2e8;
    /** Fewer draws than this show no range. */
    private static final int FEWEST = 8;

    /** An extreme is counted in bins whose edges are these quantiles of the trial's. */
    private static final List<Double> LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

    private final SamplingPlan plan;
    private final Equation equation;
    private final RunSettings settings;
    private final SingularEndBins ends;
    private final int draws;
    private final double[][] positions;
    private final double[] exitTimes;
    private final Fate[] fates;
    /** By {@link Side#index}, then by draw: the extremes at the horizon. */
    private final double[][] extremes;

    private final double[][] centres;

    private LayoutPilot(SamplingPlan plan, Observables observables) {
        this.plan = plan;
        equation = plan.request().equation();
        settings = plan.request().settings();
        Set<Double> seen = new HashSet<>();
        ends = new SingularEndBins(plan.domain().meshes().stream()
                .flatMap(mesh -> mesh.singularEnds().stream())
                .filter(end -> seen.add(end.x()))
                .toList());
        int times = settings.times().size();
        draws = (int) Math.max(
                16, Math.min(MOST_DRAWS, NANOSECONDS / plan.choice().cost().nanoseconds()));
        positions = new double[times][draws];
        exitTimes = new double[draws];
        fates = new Fate[draws];
        extremes = new double[2][settings.extremes() ? draws : 0];
        centres = new double[times][2 + observables.names().size()];
        DrawBatch batch = DrawSource.of(plan).trial(draws);
        double[][] stack = observables.newStack(batch.capacity());
        for (int filled = 0; blaming("method", batch::advance); filled += batch.size()) {
            System.arraycopy(batch.exitTimes, 0, exitTimes, filled, batch.size());
            System.arraycopy(batch.fates, 0, fates, filled, batch.size());
            for (Side side : settings.extremes() ? Side.BOTH : List.<Side>of()) {
                double[] furthest = batch.column(PathColumns.extreme(side), times - 1);
                System.arraycopy(furthest, 0, extremes[side.index()], filled, batch.size());
            }
            for (int time = 0; time < times; time++) {
                System.arraycopy(batch.positions[time], 0, positions[time], filled, batch.size());
                for (int i = 0; filled == 0 && i < observables.names().size(); i++) {
                    centres[time][2 + i] = medianOf(observables, i, time, batch, stack);
                }
            }
        }
    }

    public static TallyLayout layout(SamplingPlan plan) {
        return new LayoutPilot(plan, Observables.of(plan)).layout();
    }

    /** Plans a model and runs this trial too, so that it refuses whatever a run would refuse before sampling. */
    public static SamplingPlan tried(ModelFile.Request request) {
        SamplingPlan plan = SamplingPlan.of(request);
        layout(plan);
        return plan;
    }

    private double medianOf(Observables observables, int index, int time, DrawBatch batch, double[][] stack) {
        return blaming("expectations", () -> observables.values(index, time, batch, stack))
                .map(values -> median(Arrays.copyOf(values, batch.size())))
                .orElse(0.0);
    }

    /** What stops a trial would stop the run, so it is refused now, at the line of a key. */
    private <T> T blaming(String key, Supplier<T> step) {
        try {
            return step.get();
        } catch (SamplingException e) {
            throw equation.refusal(key, e.getMessage());
        }
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    private TallyLayout layout() {
        int times = positions.length;
        double[][] edges = new double[times][];
        double[][] cuts = new double[times][];
        double[] junctions = HistogramEdges.sorted(plan.domain().meshes().stream()
                .flatMap(mesh -> mesh.junctions().stream())
                .flatMapToDouble(junction -> DoubleStream.of(
                        junction.extent().lower(), junction.extent().upper())));
        long bins = 0;
        for (int time = 0; time < times; time++) {
            double now = settings.times().get(time);
            double[] alive = sortedAt(time, k -> exitTimes[k] > now);
            double[] offTheWalls = sortedAt(time, k -> exitTimes[k] > now || equation.scatters(fates[k]));
            Interval range = suggestedRange(alive.length < FEWEST ? offTheWalls : alive);
            double[] jumps = Discontinuities.among(Arrays.stream(junctions), equation, now)
                    .map(Discontinuities::asTyped)
                    .toArray();
            edges[time] = HistogramEdges.of(
                    equation, settings, alive.length < FEWEST ? range : betweenTheWalls(range, now), jumps);
            bins += edges[time].length - 1;
            if (bins > RunSettings.MAX_BINS + (long) times) {
                throw new InvalidInputException(
                        equation.placeOf("times") + ": with a bin edge at each interface this is over"
                                + " the limit of 1e6 bins over all times; give fewer times or bins, or a narrower range");
            }
            cuts[time] = HistogramEdges.sorted(
                    DoubleStream.concat(Arrays.stream(edges[time]), quantileCuts(offTheWalls, range)));
            centres[time][0] = median(positions[time].clone());
            centres[time][1] = Math.scalb(1.0, Math.getExponent(range.width()));
        }
        double[] timesAlive = Arrays.stream(exitTimes)
                .map(time -> Math.min(time, equation.horizon()))
                .sorted()
                .toArray();
        return new TallyLayout(
                edges,
                cuts,
                centres,
                Fate.EXITS.stream().map(exit -> exitBins(exit, timesAlive)).toList(),
                Side.BOTH.stream().map(this::levels).toArray(double[][]::new));
    }

    private Interval betweenTheWalls(Interval range, double time) {
        Interval between = equation.hasMovingWall() ? range.map(equation.wallsAt(time)::clamp) : range;
        return between.width() > 0 ? between : range;
    }

    private double[] sortedAt(int time, IntPredicate kept) {
        return IntStream.range(0, draws)
                .filter(kept)
                .mapToDouble(k -> positions[time][k])
                .sorted()
                .toArray();
    }

    /** Stretches the trial's range about its median, so that for a Gaussian law it is about ±5 standard deviations. */
    private Interval suggestedRange(double[] alive) {
        int outermost = alive.length / 500;
        if (alive.length < FEWEST || alive[outermost] == alive[alive.length - 1 - outermost]) {
            return plan.domain().lastMesh().span();
        }
        double median = alive[alive.length / 2];
        double stretch = alive.length < 500 ? 2.2 : 1.7;
        return new Interval(
                Math.max(equation.lower().at(), median + stretch * (alive[outermost] - median)),
                Math.min(equation.upper().at(), median + stretch * (alive[alive.length - 1 - outermost] - median)));
    }

    /** The cuts between slices. Knots stand at the trial's order statistics and ever further out beyond them, and each gap is cut equally. */
    private DoubleStream quantileCuts(double[] alive, Interval range) {
        int budget = Math.max(24, Math.min(4096, 131_072 / positions.length));
        int inner = Math.min(64, budget / 2);
        double[] sample = alive.length < FEWEST ? new double[] {range.lower(), range.upper()} : alive;
        double lowest = sample[0];
        double highest = sample[sample.length - 1];
        double median = sample[sample.length / 2];

        DoubleStream tails = DoubleStream.of(0.2, 0.6, 2, 6, 20)
                .flatMap(k -> DoubleStream.of(lowest - k * (median - lowest), highest + k * (highest - median)));
        double[] knots = HistogramEdges.sorted(Stream.of(
                        IntStream.rangeClosed(0, inner).mapToDouble(i -> sample[i * (sample.length - 1) / inner]),
                        tails,
                        ends.knotsBeyond(new Interval(lowest, highest)))
                .flatMapToDouble(some -> some)
                .map(ends::clear));
        int parts = Math.max(1, budget / knots.length);
        return IntStream.range(0, (knots.length - 1) * parts)
                .mapToDouble(i -> ends.between(knots[i / parts], knots[i / parts + 1], i % parts, parts));
    }

    private ExitBins exitBins(Fate exit, double[] timesAlive) {
        double horizon = equation.horizon();
        if (!equation.exits().contains(exit)) {
            return ExitBins.unused(horizon);
        }
        return ExitBins.of(
                IntStream.range(0, draws)
                        .filter(k -> fates[k] == exit)
                        .mapToDouble(k -> exitTimes[k])
                        .sorted()
                        .toArray(),
                timesAlive,
                horizon);
    }

    private static boolean isTied(double[] sorted, int rank) {
        double rounding = Exactness.HARMLESS * (sorted[sorted.length - 1] - sorted[0]);
        return IntStream.of(rank - 1, rank + 1)
                .anyMatch(other ->
                        other >= 0 && other < sorted.length && Math.abs(sorted[other] - sorted[rank]) <= rounding);
    }

    /**
     * The edges of the bins of an extreme. The check puts an absorbing wall at each, so none may lie where the extreme's law can have
     * an atom or no wall can be added: on a wall, an interface or a fixed start, or where a moving wall rests, which shows as a tie.
     */
    private double[] levels(Side side) {
        double[] sorted = Arrays.stream(extremes[side.index()]).sorted().toArray();
        double[] marks = HistogramEdges.sorted(DoubleStream.concat(
                HistogramEdges.marks(equation), DoubleStream.of(equation.start().lower())));
        return HistogramEdges.sorted(LEVELS.stream()
                .filter(share -> sorted.length > 0)
                .mapToInt(share -> (int) (share * sorted.length))
                .filter(rank -> !equation.hasMovingWall() || !isTied(sorted, rank))
                .mapToDouble(rank -> sorted[rank])
                .filter(level -> Arrays.binarySearch(marks, level + 0.0) < 0));
    }
}
