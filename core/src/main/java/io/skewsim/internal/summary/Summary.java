package io.skewsim.internal.summary;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** The statistics that a {@link Tally} holds. Times are given by their index. */
public record Summary(Equation equation, Layout layout, Observables observables, Tally tally) {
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
            Reliability meanReliability,
            Reliability varianceReliability) {}

    /** A mean with its standard error. {@code constant} if every draw gave that one value, so that the error is 0. */
    public record Estimate(String name, double value, double error, Reliability reliability, boolean constant) {}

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
        double n = (double) draws();
        double scale = layout.centres[time][1];
        double m1 = tally.sum(time, 0) / n;
        double m2 = tally.sum(time, 1) / n;
        double m3 = tally.sum(time, 2) / n;
        double m4 = tally.sum(time, 3) / n;
        double min = -tally.extremes[2 * time];
        double max = tally.extremes[2 * time + 1];
        double c2 = min == max ? 0 : m2 - m1 * m1;
        double c3 = min == max ? 0 : m3 - 3 * m1 * m2 + 2 * m1 * m1 * m1;
        double c4 = min == max ? 0 : m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 * m1 * m1 * m1;
        double mean = layout.centres[time][0] + scale * m1;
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
                Reliability.of(Math.pow(furthest, 2), n * c2, n),
                Reliability.of(Math.pow(furthest, 4), n * c4, n));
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
                    Reliability.of(Math.pow(Math.max(share, 1 - share), 2), n * variance, n),
                    variance == 0));
        }
        return estimates;
    }

    private Estimate estimate(int time, int observable) {
        double n = (double) draws();
        double m1 = tally.sum(time, Tally.POWERS + 2 * observable) / n;
        double mean = layout.centres[time][2 + observable] + m1;
        int slot = tally.extremesOf(time, observable);
        double min = -tally.extremes[slot];
        double max = tally.extremes[slot + 1];
        double variance = min == max ? 0 : Math.abs(tally.sum(time, Tally.POWERS + 2 * observable + 1) / n - m1 * m1);
        return new Estimate(
                observables.names().get(observable),
                mean,
                Math.sqrt(variance / (n - 1)),
                Reliability.of(Math.pow(Math.max(max - mean, mean - min), 2), n * variance, n),
                variance == 0);
    }

    /** Whether the run has counted its {@link Transitions}, which stream version 1 did not. */
    public boolean hasTransitions() {
        return Arrays.stream(tally.transitions)
                .allMatch(counts -> Arrays.stream(counts).sum() == draws());
    }

    /** How many paths were in one class at the first time of a pair, and in another at its second. */
    public long transitions(int pair, int from, int to) {
        return tally.transitions[pair][from * Transitions.CLASSES + to];
    }

    public Interval spanOfClass(int time, int liveClass) {
        return Transitions.span(liveClass, layout.cuts[time]);
    }

    /** With its two infinite tails. */
    public List<Bin> histogram(int time) {
        List<Bin> bins = new ArrayList<>();
        double lower = Double.NEGATIVE_INFINITY;
        long count = 0;
        for (Bin slice : slices(time)) {
            count += slice.count;
            if (slice.upper == Double.POSITIVE_INFINITY || Arrays.binarySearch(layout.edges[time], slice.upper) >= 0) {
                bins.add(new Bin(lower, slice.upper, count));
                lower = slice.upper;
                count = 0;
            }
        }
        return bins;
    }

    /** The histogram at its finest. */
    public List<Bin> slices(int time) {
        return slices(time, slice -> tally.slices[time][slice]);
    }

    /** The paths that have been killed, in the same slices. */
    public List<Bin> graves(int time) {
        return slices(time, slice -> tally.buried(time, slice));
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
        List<Bin> bins = new ArrayList<>();
        for (int i = 0; i < tally.exits[exit.index()].length; i++) {
            bins.add(new Bin(layout.exitEdges[i], layout.exitEdges[i + 1], tally.exits[exit.index()][i]));
        }
        return bins;
    }
}
