package io.skewsim.internal.summary;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The edges of a histogram: equal bins, cut again at each interface and wall, and where else the density jumps. */
public final class HistogramEdges {
    private HistogramEdges() {}

    /** A range or a number of bins that the user gave is taken as it is. Otherwise round edges cover the suggested range, up to the walls. */
    public static double[] of(Equation equation, RunSettings settings, Interval suggested) {
        return of(equation, settings, suggested, new double[0]);
    }

    /** The same with an edge at each of some {@link Discontinuities}, unless they outnumber the bins or would pass the limit on bins. */
    static double[] of(Equation equation, RunSettings settings, Interval suggested, double[] jumps) {
        Interval range = settings.range().orElse(suggested);
        int bins = settings.bins()
                .orElse(Math.max(20, Math.min(200, 200_000 / settings.times().size())));
        DoubleStream regular = equal(range, bins);
        if (settings.range().isEmpty()) {
            Interval walls = equation.walls();
            regular = settings.bins().isPresent()
                    ? equal(
                            new Interval(
                                    Math.max(range.lower(), walls.lower()), Math.min(range.upper(), walls.upper())),
                            bins)
                    : round(range, bins).map(x -> Math.max(walls.lower(), Math.min(walls.upper(), x)));
        }
        double[] edges = regular.toArray();
        Interval covered = new Interval(edges[0], edges[edges.length - 1]);
        double[] declared = marks(equation).filter(covered::contains).toArray();
        double[] all = sorted(DoubleStream.concat(
                Arrays.stream(declared), Arrays.stream(jumps).filter(covered::contains)));
        boolean fit = all.length - declared.length <= bins
                && (long) (edges.length + all.length) * settings.times().size() <= RunSettings.MAX_BINS;
        double[] marks = fit ? all : declared;
        double sliver = 1e-7 * covered.width() / bins;
        return sorted(
                DoubleStream.concat(Arrays.stream(marks), Arrays.stream(edges).filter(x -> !isNear(marks, x, sliver))));
    }

    /** The walls and interfaces, in order. */
    public static DoubleStream marks(Equation equation) {
        return IntStream.rangeClosed(0, equation.interfaces().size() + 1)
                .mapToDouble(equation::leftOf)
                .filter(Double::isFinite);
    }

    /** The finite values in rising order, each once. */
    public static double[] sorted(DoubleStream values) {
        double[] all = values.toArray();
        Arrays.sort(all);
        int kept = 0;
        for (double x : all) {
            if (Double.isFinite(x) && (kept == 0 || x > all[kept - 1])) {
                all[kept++] = x + 0.0;
            }
        }
        return Arrays.copyOf(all, kept);
    }

    /** The edges of equal bins. They are worked out in decimal, so that 0.1 + 0.2 is 0.3. */
    public static DoubleStream equal(Interval range, int bins) {
        BigDecimal lower = new BigDecimal(NumberText.exact(range.lower()));
        BigDecimal step = new BigDecimal(NumberText.exact(range.upper()))
                .subtract(lower)
                .divide(BigDecimal.valueOf(bins), MathContext.DECIMAL128);
        return IntStream.rangeClosed(0, bins)
                .mapToDouble(i -> i == bins
                        ? range.upper()
                        : lower.add(step.multiply(BigDecimal.valueOf(i))).doubleValue());
    }

    /** Edges that cover a range with about so many bins at most, whose width is 1, 2, 2.5 or 5 times a power of ten. */
    static DoubleStream round(Interval range, int most) {
        double least = Math.max(range.width() / most, 4 * Math.ulp(range.magnitude()));
        int exponent = (int) Math.floor(StrictMath.log10(least));
        BigDecimal step = IntStream.of(10, 20, 25, 50, 100, 200)
                .mapToObj(tenths -> BigDecimal.valueOf(tenths).scaleByPowerOfTen(exponent - 1))
                .filter(candidate -> candidate.doubleValue() >= least)
                .findFirst()
                .orElseThrow();
        long first = (long) Math.floor(range.lower() / step.doubleValue());
        long last = Math.max(first + 1, (long) Math.ceil(range.upper() / step.doubleValue()));
        return LongStream.rangeClosed(first, last)
                .mapToDouble(k -> step.multiply(BigDecimal.valueOf(k)).doubleValue());
    }

    private static boolean isNear(double[] marks, double x, double distance) {
        int next = -Arrays.binarySearch(marks, x - distance) - 1;
        return next < 0 || (next < marks.length && marks[next] <= x + distance);
    }
}
