package io.skewsim.internal.summary;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.TypedNumber;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The bins for the times of one exit. They run from 0 to the horizon, which may be infinite. */
final class ExitBins implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int BINS = 100;
    /** Fewer times than this show no range. */
    private static final int FEWEST = 8;
    /** If the median time is under this share of the range, the bins are equal in the logarithm. */
    private static final double SKEWED = 0.02;
    /** The trial's times are split at equal ranks into this many gaps, and each gap into as many equal slices. */
    private static final int KNOTS = 32;
    /** Geometric slices go on for this many doublings before the trial's first time and after its last. */
    private static final int OCTAVES = 24;

    private static final int STEPS_OF_AN_OCTAVE = 16;

    final double[] edges;
    /** Those edges, and finer ones for the quantiles. */
    final double[] cuts;
    /** The centre and scale of the sums of powers; empty in a run that kept none. */
    final double[] centre;

    ExitBins(double[] edges, double[] cuts, double[] centre) {
        this.edges = edges;
        this.cuts = cuts;
        this.centre = centre;
    }

    /** One bin, for an exit that the model does not have. */
    static ExitBins unused(double horizon) {
        return new ExitBins(new double[] {0, horizon}, new double[] {0, horizon}, new double[] {0, 1});
    }

    /**
     * Chooses the bins from the exit times of a trial. Both arrays are sorted.
     *
     * @param own those of this exit
     * @param any those of all paths, with the horizon for a path that is alive
     */
    static ExitBins of(double[] own, double[] any, double horizon) {
        double[] sample = own.length >= FEWEST ? own : any;
        double first = sample[0];
        double median = sample[sample.length / 2];
        double last = sample[sample.length - 1];
        double reach = last + Math.min(last, last - first) / 2;
        Interval covered = new Interval(
                own.length >= FEWEST ? Math.max(0, first - (last - first) / 2) : 0,
                reach > 0 ? Math.min(reach, horizon) : Math.min(1, horizon));
        DoubleStream shown;
        if (first > 0 && median < SKEWED * covered.upper()) {
            shown = geometric(first / 2, covered.upper(), BINS).map(time -> TypedNumber.nearest(time, 3));
        } else {
            shown = covered.width() > horizon / 2 || covered.width() == 0
                    ? HistogramEdges.equal(new Interval(0, Double.isFinite(horizon) ? horizon : covered.upper()), BINS)
                    : HistogramEdges.round(covered, BINS + BINS / 2);
        }
        double[] edges = upTo(horizon, shown);
        double scale = Math.scalb(1.0, Math.getExponent(covered.width() > 0 ? covered.width() : covered.upper()));
        return new ExitBins(
                edges,
                upTo(horizon, DoubleStream.concat(Arrays.stream(edges), fine(sample, covered.upper(), horizon))),
                new double[] {median, scale});
    }

    private static DoubleStream fine(double[] sample, double latest, double horizon) {
        IntToDoubleFunction knot = i -> sample[i * (sample.length - 1) / KNOTS];
        DoubleStream inner = IntStream.range(0, KNOTS * KNOTS).mapToDouble(i -> {
            double from = knot.applyAsDouble(i / KNOTS);
            return from + (knot.applyAsDouble(i / KNOTS + 1) - from) * (i % KNOTS) / KNOTS;
        });
        double earliest = Math.scalb(sample[0] > 0 ? sample[0] : latest, -OCTAVES);
        double furthest = Math.scalb(latest, OCTAVES);
        int steps = STEPS_OF_AN_OCTAVE * Math.min(8 * OCTAVES, Math.getExponent(furthest) - Math.getExponent(earliest));
        return DoubleStream.concat(inner, geometric(earliest, furthest, steps).takeWhile(time -> time < horizon));
    }

    private static DoubleStream geometric(double from, double to, int steps) {
        return IntStream.rangeClosed(0, steps).mapToDouble(i -> from * StrictMath.pow(to / from, (double) i / steps));
    }

    private static double[] upTo(double horizon, DoubleStream times) {
        double[] inner =
                HistogramEdges.sorted(DoubleStream.concat(DoubleStream.of(0), times.filter(time -> time < horizon)));
        return DoubleStream.concat(Arrays.stream(inner), DoubleStream.of(horizon))
                .toArray();
    }
}
