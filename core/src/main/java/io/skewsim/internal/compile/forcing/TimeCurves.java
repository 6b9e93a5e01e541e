package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Functions of time as polynomials of a clock, on a row of periods. Within one, u runs from −1 to 1 with the clock.
 */
public final class TimeCurves implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int PARTS_OF_A_RANGE = 8;

    /** A share of the span. */
    private static final double BRIEF = 1e-3;

    /** {@code offset} is t less the period's start. An instant is too short for the noise to move a path, and its values are not fitted. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record TimeCell(double length, double[] offset, double[][] values, boolean isInstant) implements Serializable {}

    private final double[] edges;
    private final TimeCell[] periods;
    private final GuideTable locator;
    private final double[] seams;

    TimeCurves(double[] edges, List<TimeCell> periods, double[] seams) {
        this.seams = seams;
        this.edges = edges;
        this.periods = periods.toArray(TimeCell[]::new);
        locator = new GuideTable(Arrays.copyOfRange(edges, 1, edges.length - 1));
    }

    public int periods() {
        return periods.length;
    }

    /** The time at which a period begins; one more gives the end. */
    public double edge(int period) {
        return edges[period];
    }

    public Interval span() {
        return new Interval(edges[0], edges[periods.length]);
    }

    public Interval span(int period) {
        return new Interval(edges[period], edges[period + 1]);
    }

    /** On an edge, the later. */
    public int periodAt(double time) {
        return locator.rank(time);
    }

    /** Whether a period is too short for the noise to move a path, as those beside an infinite slope are. */
    public boolean isInstant(int period) {
        return periods[period].isInstant;
    }

    /** On the clock. */
    public double length(int period) {
        return periods[period].length;
    }

    /** The clock at a time, from the period's start. */
    public double clockAt(int period, double time) {
        double length = length(period);
        return time <= edges[period]
                ? 0
                : time >= edges[period + 1]
                        ? length
                        : Math.max(
                                0,
                                Math.min(
                                        length,
                                        length
                                                * (1 + Polynomials.solve(periods[period].offset, time - edges[period]))
                                                / 2));
    }

    public double timeAt(int period, double clock) {
        double[] offset = periods[period].offset;
        // A share of the period that u would round away is on the tangent.
        double share = 2 * clock / length(period);
        double elapsed = share < Exactness.TOLERANCE
                ? share * Polynomials.slope(offset, -1)
                : Polynomials.value(offset, share - 1);
        return Math.min(edges[period + 1], edges[period] + elapsed);
    }

    /**
     * How far from a time the curves can be sampled without missing anything: to the end of its period, and on over periods that are
     * short only for being near a point where a slope is infinite.
     */
    public double smoothUntil(double time) {
        int period = periodAt(time);
        while (period + 1 < periods.length
                && edges[period + 2] - time < BRIEF * span().width()
                && Arrays.binarySearch(seams, edges[period + 1]) < 0
                && isGentle(period)
                && isGentle(period + 1)) {
            period++;
        }
        return edges[period + 1];
    }

    /** Whether no curve is far larger in a period than it is at either end of the span or in the middle. */
    private boolean isGentle(int period) {
        return IntStream.range(0, periods[period].values.length)
                .allMatch(curve -> Polynomials.range(polynomial(period, curve)).magnitude()
                        <= 2
                                * DoubleStream.of(span().lower(), span().middle(), span().upper())
                                        .map(time -> Math.abs(at(curve, time)))
                                        .max()
                                        .orElseThrow());
    }

    /** Whether all are constant during some time that holds no jump. */
    public boolean areFlat(Interval times) {
        int period = periodAt(times.lower());
        return times.upper() <= edges[period + 1]
                && Stream.of(periods[period].values).allMatch(polynomial -> polynomial.length == 1);
    }

    /** Beyond the last period, the value at its end. */
    public double at(int curve, double time) {
        int period = periodAt(time);
        return Polynomials.value(polynomial(period, curve), 2 * clockAt(period, time) / length(period) - 1);
    }

    /** Over some time within the span, on the clock. */
    public double integral(int curve, Interval times) {
        double sum = 0;
        for (int period = periodAt(times.lower()); period < periods.length && edges[period] < times.upper(); period++) {
            double length = length(period);
            double[] primitive = Polynomials.integral(polynomial(period, curve), length / 2);
            double from = clockAt(period, times.lower());
            sum += Polynomials.value(primitive, 2 * clockAt(period, times.upper()) / length - 1)
                    - (from == 0 ? 0 : Polynomials.value(primitive, 2 * from / length - 1));
        }
        return sum;
    }

    /** In u. It is not to be changed. */
    public double[] polynomial(int period, int curve) {
        return periods[period].values[curve];
    }

    Interval range(int period, int curve) {
        return Polynomials.range(polynomial(period, curve), PARTS_OF_A_RANGE);
    }

    /** Over the periods that meet a span of time. */
    public Interval range(int curve, Interval times) {
        return IntStream.rangeClosed(
                        periodAt(times.lower()),
                        Math.max(periodAt(times.lower()), periodAt(Math.nextDown(times.upper()))))
                .mapToObj(period -> range(period, curve))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The mean over the span of bounds that hold in each period. */
    Interval mean(IntFunction<Interval> ofPeriod) {
        return IntStream.range(0, periods.length)
                .mapToObj(period -> ofPeriod.apply(period).times(span(period).width() / span().width()))
                .reduce(Interval.ZERO, Interval::plus);
    }

    /** The constant ratio of two curves, if they have one. It is read off the first period in whose middle the second is far from 0. */
    OptionalDouble ratio(int curve, int other) {
        IntToDoubleFunction size =
                period -> Polynomials.range(polynomial(period, other)).magnitude();
        double ratio = IntStream.range(0, periods.length)
                .filter(period ->
                        Math.abs(polynomial(period, other)[0]) > Exactness.TOLERANCE * size.applyAsDouble(period))
                .mapToDouble(period -> polynomial(period, curve)[0] / polynomial(period, other)[0])
                .findFirst()
                .orElse(Double.NaN);
        return IntStream.range(0, periods.length)
                        .allMatch(period -> Polynomials.range(Polynomials.plus(
                                                polynomial(period, curve), -ratio, polynomial(period, other)))
                                        .magnitude()
                                <= Exactness.HARMLESS / 100 * Math.abs(ratio) * size.applyAsDouble(period))
                ? OptionalDouble.of(ratio)
                : OptionalDouble.empty();
    }
}
