package io.skewsim.internal.compile.time;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.mesh.Cell;
import io.skewsim.internal.compile.mesh.Chart;
import io.skewsim.internal.model.Advice;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.model.formula.Seams;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Locator;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Functions of time as polynomials of a clock, on a row of periods. A period ends wherever a function changes branch, and is
 * short enough for the proof that a cell of the mesh has. Within one, u runs from −1 to 1 with the clock.
 */
public final class Curves implements Serializable {
    private static final long serialVersionUID = 1;

    /** Besides one for each row of a table. */
    private static final int MOST_PERIODS = 50_000;

    /** Nothing happens in this share of the span, or in this many doubles, so a constant will do there. */
    private static final double SHORTEST = 1e-18;

    private static final int LEAST_ULPS = 256;
    private static final double SHRINKING = 0.7;
    private static final int PARTS_OF_A_RANGE = 8;
    private static final int PROBES = 64;

    /** A share of the span. */
    private static final double BRIEF = 1e-3;

    /**
     * A function to be fitted.
     *
     * @param key the model's key that it comes from
     * @param scale a value that would matter over the whole span; the error may be a harmless share of it
     * @param bounded false for a slope, which may be infinite at a point
     */
    record Curve(String key, Formula formula, double scale, boolean bounded) {}

    /** {@code offset} is t less the period's start. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Period(double length, double[] offset, double[][] values) implements Serializable {}

    private final double[] edges;
    private final Period[] periods;
    private final Locator locator;
    private final double[] seams;

    private Curves(double[] edges, List<Period> periods, double[] seams) {
        this.seams = seams;
        this.edges = edges;
        this.periods = periods.toArray(Period[]::new);
        locator = new Locator(Arrays.copyOfRange(edges, 1, edges.length - 1));
    }

    /** The clock is ∫dt/slowness. The periods end early at the last time at which {@code goesOn} holds. */
    static Curves fit(Equation equation, Formula slowness, List<Curve> curves, Interval span, DoublePredicate goesOn) {
        int most = MOST_PERIODS
                + equation.tables().stream()
                        .mapToInt(table -> table.rows().size())
                        .sum();
        DoubleStream.Builder edges = DoubleStream.builder().add(span.lower());
        List<Period> periods = new ArrayList<>();
        double t = span.lower();
        double width = span.width();
        Interval open = upToAStop(span, goesOn);
        double[] seams = seams(equation, curves, open, most);
        for (double seam : DoubleStream.concat(Arrays.stream(seams), DoubleStream.of(open.upper()))
                .toArray()) {
            while (seam - t > (seam == open.upper() && periods.isEmpty() ? 0 : 2 * Math.ulp(t))) {
                double end = seam - t <= width / SHRINKING ? seam : t + width;
                boolean last = !goesOn.test(end);
                Interval trial =
                        new Interval(t, last ? Bisection.turn(t, end, goesOn).lower() : end);
                if (trial.width() == 0 && !periods.isEmpty()) {
                    return new Curves(edges.build().toArray(), periods, seams);
                }
                Optional<Period> period = fit(equation, slowness, curves, trial, span.width());
                if (period.isEmpty()) {
                    width = SHRINKING * SHRINKING * trial.width();
                    continue;
                }
                periods.add(period.get());
                if (periods.size() > most) {
                    throw tooFast(equation, curves, t);
                }
                t = trial.upper();
                edges.add(t);
                width = Math.max(width, trial.width() / (SHRINKING * SHRINKING));
                if (last) {
                    return new Curves(edges.build().toArray(), periods, seams);
                }
            }
        }
        double[] all = edges.build().toArray();
        all[all.length - 1] = open.upper();
        return new Curves(all, periods, seams);
    }

    /** Beyond that the formulas may be undefined. */
    private static Interval upToAStop(Interval span, DoublePredicate goesOn) {
        double step = span.width() / PROBES;
        return IntStream.rangeClosed(1, PROBES)
                .mapToDouble(i -> i == PROBES ? span.upper() : span.lower() + step * i)
                .filter(goesOn.negate())
                .mapToObj(stop -> new Interval(
                        span.lower(), Bisection.turn(stop - step, stop, goesOn).lower()))
                .findFirst()
                .orElse(span);
    }

    private static double[] seams(Equation equation, List<Curve> curves, Interval span, int most) {
        return curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(Seams.all(curve.formula, span, most)
                        .orElseThrow(() -> tooFast(equation, List.of(curve), span.upper()))))
                .filter(seam -> seam - span.lower() > SHORTEST * span.width())
                .sorted()
                .toArray();
    }

    private static InvalidInputException tooFast(Equation equation, List<Curve> curves, double t) {
        String key = curves.stream()
                .filter(curve -> !curve.formula.isConstant())
                .findFirst()
                .map(Curve::key)
                .orElse("horizon");
        return equation.refusal(
                key,
                "by t = " + show(t)
                        + " the formulas have changed too often in time for the limit of 50,000 periods, of which a"
                        + " sine wave takes about ten; "
                        + Advice.changingTheLaw("a shorter horizon, or the mean of what varies fastest,"));
    }

    private static Optional<Period> fit(
            Equation equation, Formula slowness, List<Curve> curves, Interval span, double whole) {
        if (span.width() <= Math.max(SHORTEST * whole, LEAST_ULPS * Math.ulp(span.magnitude()))) {
            double radius = span.width() / 2;
            return Optional.of(new Period(
                    span.width() / slowness.at(span.middle()),
                    new double[] {radius, radius},
                    curves.stream().map(curve -> instant(equation, curve, span)).toArray(double[][]::new)));
        }
        // An error in a drift changes the weight by itself times the root of its duration.
        double slack = Exactness.HARMLESS / 10 * Math.sqrt(whole / span.width());
        return Chart.Proof.of(slowness, span)
                .filter(proof -> curves.stream()
                        .allMatch(curve -> proof.resolves(curve.formula, span, Cell.FIT, slack * curve.scale)
                                || curve.formula.range(span).width() <= slack * curve.scale))
                .map(proof -> {
                    Chart chart = new Chart(span, slowness::at);
                    return new Period(
                            chart.length(),
                            chart.offset(),
                            curves.stream()
                                    .map(curve -> chart.fit(curve.formula))
                                    .toArray(double[][]::new));
                });
    }

    private static double[] instant(Equation equation, Curve curve, Interval span) {
        double value = curve.formula.at(span.middle());
        if (!Double.isFinite(value)
                || (curve.bounded && !curve.formula.range(span).isFinite())) {
            throw undefined(equation, curve.key, span.lower() < SHORTEST ? 0 : span.lower());
        }
        return new double[] {value};
    }

    static InvalidInputException undefined(Equation equation, String key, double time) {
        return equation.refusal(
                key,
                "this is undefined or grows without bound at t = " + show(time, 9) + "; check the formula. "
                        + Advice.changingTheLaw("Capping it with min or max, or a shorter horizon,"));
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

    /** On an edge, the later. */
    public int periodAt(double time) {
        return locator.rank(time);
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

    /** In u. It is not to be changed. */
    public double[] polynomial(int period, int curve) {
        return periods[period].values[curve];
    }

    Interval range(int period, int curve) {
        return Polynomials.range(polynomial(period, curve), PARTS_OF_A_RANGE);
    }

    /** Over the periods that meet a span of time. */
    Interval range(int curve, Interval times) {
        return IntStream.rangeClosed(
                        periodAt(times.lower()),
                        Math.max(periodAt(times.lower()), periodAt(Math.nextDown(times.upper()))))
                .mapToObj(period -> range(period, curve))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The constant ratio of two curves, if they have one. The second is nowhere 0. */
    OptionalDouble ratio(int curve, int other) {
        double ratio = polynomial(0, curve)[0] / polynomial(0, other)[0];
        return IntStream.range(0, periods.length)
                        .allMatch(period -> Polynomials.range(Polynomials.plus(
                                                polynomial(period, curve), -ratio, polynomial(period, other)))
                                        .magnitude()
                                <= Exactness.HARMLESS / 100 * Math.abs(ratio * polynomial(period, other)[0]))
                ? OptionalDouble.of(ratio)
                : OptionalDouble.empty();
    }
}
