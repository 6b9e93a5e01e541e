package io.skewsim.internal.summary;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The statistics that a {@link Tally} holds. Times are given by their index. */
public record Summary(Equation equation, TallyLayout layout, Observables observables, Tally tally) {
    /** The variance is the unbiased one. What is undefined for so few or such equal draws is NaN. */
    public record Moments(
            double mean,
            double meanError,
            double variance,
            double varianceError,
            double skewness,
            double excessKurtosis,
            double min,
            double max,
            ErrorReliability meanReliability,
            ErrorReliability varianceReliability) {}

    /**
     * A mean with its standard error; both are NaN where the quantity is undefined.
     *
     * @param constant whether every draw gave that one value, so that the error is 0
     */
    public record Estimate(String name, double value, double error, ErrorReliability reliability, boolean constant) {}

    /** The live paths with lower ≤ X &lt; upper. */
    public record Bin(double lower, double upper, long count) {}

    public long draws() {
        return tally.draws();
    }

    /** With 95% confidence, the most probability that an event which no draw took can have. It is about 3/n. */
    public double unseenBound() {
        return -Math.expm1(Math.log(0.05) / (double) draws());
    }

    public List<Double> times() {
        return observables.recording().times();
    }

    public Moments moments(int time) {
        return moments((double) draws(), layout.centres[time], 2 * time, time * tally.sumsPerTime);
    }

    /** How many paths are alive. */
    public long alive(int time) {
        return draws()
                - Fate.EXITS.stream().mapToLong(exit -> ended(time, exit)).sum();
    }

    /** The moments of the live paths, if paths can end. Empty unless the sums hold all those paths; a run of 0.2.0 has no such sums. */
    public Optional<Moments> liveMoments(int time) {
        double n = (double) alive(time);
        int sums = tally.liveSumsAt(time);
        return n > 0 && tally.sum(sums + Tally.POWERS) == n
                ? Optional.of(moments(n, layout.liveCentre(time), tally.liveExtremesAt(time), sums))
                : Optional.empty();
    }

    /** Whether the run kept the sums and fine slices of its exit times, which stream version 1 did not. */
    public boolean hasExitMoments() {
        return layout.exits.get(0).centre.length > 0;
    }

    /** The moments of the exit time, among the paths that took this exit. */
    public Moments moments(Fate exit) {
        return moments(
                (double) ended(times().size() - 1, exit),
                layout.exits.get(exit.index()).centre,
                tally.extremesOf(exit),
                tally.sumsOf(exit));
    }

    private Moments moments(double n, double[] about, int slot, int sums) {
        double scale = about[1];
        double m1 = tally.sum(sums) / n;
        double m2 = tally.sum(sums + 1) / n;
        double m3 = tally.sum(sums + 2) / n;
        double m4 = tally.sum(sums + 3) / n;
        double min = n == 0 ? Double.NaN : -tally.extremes[slot];
        double max = n == 0 ? Double.NaN : tally.extremes[slot + 1];
        double c2 = min == max ? 0 : m2 - m1 * m1;
        double c3 = min == max ? 0 : m3 - 3 * m1 * m2 + 2 * m1 * m1 * m1;
        double c4 = min == max ? 0 : m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 * m1 * m1 * m1;
        double mean = about[0] + scale * m1;
        double furthest = Math.max(max - mean, mean - min) / scale;
        return new Moments(
                mean,
                scale * Math.sqrt(c2 / (n - 1)),
                scale * scale * c2 * n / (n - 1),
                scale * scale * Math.sqrt((c4 - c2 * c2 * (n - 3) / (n - 1)) / n),
                c3 / (c2 * Math.sqrt(c2)),
                c4 / (c2 * c2) - 3,
                min,
                max,
                ErrorReliability.of(Math.pow(furthest, 2), n * c2, n),
                ErrorReliability.of(Math.pow(furthest, 4), n * c4, n));
    }

    /** The observables, then the probability of each exit. */
    public List<Estimate> estimates(int time) {
        double n = (double) draws();
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < observables.names().size(); i++) {
            estimates.add(estimate(time, i));
        }
        for (Fate exit : equation.exits()) {
            double share = ended(time, exit) / n;
            double variance = share * (1 - share);
            estimates.add(new Estimate(
                    exit.estimateName(),
                    share,
                    Math.sqrt(variance / n),
                    ErrorReliability.of(Math.pow(Math.max(share, 1 - share), 2), n * variance, n),
                    variance == 0));
        }
        return estimates;
    }

    private Estimate estimate(int time, int observable) {
        double n = (double) draws();
        int sums = time * tally.sumsPerTime + Tally.POWERS + 2 * observable;
        int slot = tally.extremesOf(time, observable);
        double min = -tally.extremes[slot];
        double max = tally.extremes[slot + 1];
        String name = observables.names().get(observable);
        if (max == Double.POSITIVE_INFINITY) {
            return new Estimate(name, Double.NaN, Double.NaN, ErrorReliability.UNKNOWN, false);
        }
        double m1 = tally.sum(sums) / n;
        double mean = layout.centres[time][2 + observable] + m1;
        double variance = min == max ? 0 : Math.abs(tally.sum(sums + 1) / n - m1 * m1);
        return new Estimate(
                name,
                mean,
                Math.sqrt(variance / (n - 1)),
                ErrorReliability.of(Math.pow(Math.max(max - mean, mean - min), 2), n * variance, n),
                variance == 0);
    }

    /** Whether the run has counted its {@link TransitionCounts}, which stream version 1 did not. */
    public boolean hasTransitions() {
        return Arrays.stream(tally.transitions)
                .allMatch(counts -> Arrays.stream(counts).sum() == draws());
    }

    /** How many paths were in one class at the first time of a pair, and in another at its second. */
    public long transitions(int pair, int from, int to) {
        return tally.transitions[pair][from * TransitionCounts.CLASSES + to];
    }

    public Interval spanOfClass(int time, int liveClass) {
        return TransitionCounts.span(liveClass, layout.cuts[time]);
    }

    /** The histogram of the live paths, whose first and last bins reach to infinity. */
    public List<Bin> histogram(int time) {
        return merged(slices(time), layout.edges[time]);
    }

    private static List<Bin> merged(List<Bin> slices, double[] edges) {
        List<Bin> bins = new ArrayList<>();
        double lower = slices.get(0).lower;
        long count = 0;
        for (Bin slice : slices) {
            count += slice.count;
            if (slice.upper == Double.POSITIVE_INFINITY || Arrays.binarySearch(edges, slice.upper) >= 0) {
                bins.add(new Bin(lower, slice.upper, count));
                lower = slice.upper;
                count = 0;
            }
        }
        return bins;
    }

    /** The same histogram in its finest bins, the slices. */
    public List<Bin> slices(int time) {
        return slices(time, slice -> tally.slices[time][slice]);
    }

    /** The paths that have been killed, or absorbed by a wall that moves, in the same slices. */
    public List<Bin> endedBins(int time) {
        return slices(time, slice -> tally.endedAt(time, slice));
    }

    private List<Bin> slices(int time, IntToLongFunction count) {
        double[] cuts = layout.cuts[time];
        List<Bin> slices = new ArrayList<>();
        for (int i = 0; i <= cuts.length; i++) {
            slices.add(new Bin(
                    i == 0 ? Double.NEGATIVE_INFINITY : cuts[i - 1],
                    i == cuts.length ? Double.POSITIVE_INFINITY : cuts[i],
                    count.applyAsLong(i)));
        }
        return slices;
    }

    public long ended(int time, Fate exit) {
        return tally.slices[time][tally.sliceOf(time, exit)];
    }

    /** The histogram of the times of an exit. */
    public List<Bin> exits(Fate exit) {
        return merged(slices(exit), layout.exits.get(exit.index()).edges);
    }

    /** The same histogram in its finest bins. */
    List<Bin> slices(Fate exit) {
        double[] cuts = layout.exits.get(exit.index()).cuts;
        return IntStream.range(1, cuts.length)
                .mapToObj(i -> new Bin(cuts[i - 1], cuts[i], tally.exits[exit.index()][i - 1]))
                .toList();
    }

    /** How many paths kept within a span up to the horizon. Each of its ends is a level of the layout, or infinite. */
    public long keptWithin(Interval span) {
        double[] lows = layout.levels(Side.LOWER);
        double[] highs = layout.levels(Side.UPPER);
        int firstRow = Double.isFinite(span.lower()) ? Arrays.binarySearch(lows, span.lower()) + 1 : 0;
        int lastColumn = Double.isFinite(span.upper()) ? Arrays.binarySearch(highs, span.upper()) : highs.length;
        return Arrays.stream(tally.ranges, firstRow, lows.length + 1)
                .flatMapToLong(row -> Arrays.stream(row, 0, lastColumn + 1))
                .sum();
    }
}
