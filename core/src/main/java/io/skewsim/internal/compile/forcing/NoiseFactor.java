package io.skewsim.internal.compile.forcing;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.RemovableLimit;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The factor F(t) on σ². The walk runs in the intrinsic time ∫F dt and divides the other terms by F, so where F falls
 * to 0 it takes max(F, ε). The floor ε is so low that the variance which it adds is a negligible share of the variance
 * up to the first observation.
 */
public final class NoiseFactor {
    /** σ₀ is taken at this share of the span, unless there is no noise there. */
    private static final double REFERENCE = 1e-3;

    /** Below this share of its first value, the noise is too faint to give a scale. */
    private static final double FAINTEST_SHARE = 1e-30;

    /** Under a drift that depends on x, F may be below its floor for this share of the span. */
    private static final double LONGEST_SILENCE = 0.02;

    private static final String A_FLOOR = ModelAdvice.changingTheLaw("A floor under its factor, as in max(f, 1e-4),");

    /** The number of evenly spaced times at which the factor is read to find its greatest size. */
    private static final int PROBES = 61;

    /** F counts as 0 where it is this share of its greatest value in the time cell. */
    private static final double NONE = 1e-12;

    /** The share of the variance that the floor is meant to add. Under a drift a lower floor costs far more moves. */
    private static final double ADDED = Exactness.TOLERANCE * Exactness.TOLERANCE;

    private static final double ADDED_UNDER_A_DRIFT = Exactness.HARMLESS;

    /**
     * A drift divided by F loses its digits where F is under this share of its mean, so the floor is no lower. It may
     * then add as much as the tolerance.
     */
    private static final double LEAST_UNDER_A_DRIFT = 1e-7;

    /** The ratio of one floor that is tried to the next, and the most that are tried. */
    private static final int FLOOR_RATIO = 4;

    private static final int MOST_FLOORS = 100;

    /** The noise that the working range allows for where there is none, as a share of the mean of F. */
    private static final double QUIET = 1e-4;

    private final Formula formula;
    private final TimeCurves curves;
    private final double mean;
    private final double floor;
    private final boolean vanishes;

    /**
     * The curves hold F as {@link Forcing#FACTOR}. An F that vanishes at an end of their span may have been patched
     * with a value above 0 there, and then has no floor.
     */
    NoiseFactor(Formula formula, TimeCurves curves, double floor, boolean vanishesAtAnEnd) {
        this.formula = formula;
        this.curves = curves;
        this.floor = floor;
        mean = meanOf(curves);
        vanishes = floor > 0 || vanishesAtAnEnd;
    }

    private static double meanOf(TimeCurves curves) {
        return curves.integral(Forcing.FACTOR, curves.span()) / curves.span().width();
    }

    double mean() {
        return mean;
    }

    /** F as the walk takes it, which is above 0. */
    public Formula floored() {
        return floored(formula, floor);
    }

    /** Whether there is next to no noise at a time. */
    public boolean isSilent(double time) {
        return vanishes && formula.at(time) < Math.max(floor, Exactness.HARMLESS * mean);
    }

    /**
     * The greatest F during some time. Where there is no noise a little is assumed, since ranges are measured by it.
     */
    public double greatest(Interval times) {
        return Math.max(curves.range(Forcing.FACTOR, times).upper(), floor > 0 ? QUIET * mean : 0);
    }

    /**
     * The range of F in a time cell, for sizing the weights f/F. Where F falls to 0 the weights have no bound but act
     * for next to no intrinsic time, so F then counts as no less than its mean. For a killing, F has a lower limit even
     * if it stays above 0.
     */
    Interval divisor(int cell, boolean ofAKilling) {
        Interval range = curves.range(cell, Forcing.FACTOR);
        double least = floor > 0 ? mean : Math.max(Exactness.TOLERANCE * range.upper(), ofAKilling ? QUIET * mean : 0);
        return range.map(value -> Math.max(value, least));
    }

    /** A time at which the spread's function of t is far from 0. */
    static double referenceTime(Formula function, Interval span) {
        double early = span.lower() + REFERENCE * span.width();
        // F would overflow if the noise had all but died by then.
        while (Math.abs(function.at(early)) < FAINTEST_SHARE * Math.abs(function.at(span.lower()))
                && Double.isFinite(function.at(span.lower()))) {
            early = span.lower() + REFERENCE * (early - span.lower());
        }
        double loudest = IntStream.range(0, PROBES)
                .mapToObj(i -> span.lower() + (i + 0.5) / PROBES * span.width())
                .filter(time -> Double.isFinite(function.at(time)))
                .max(Comparator.comparingDouble(time -> Math.abs(function.at(time))))
                .orElse(early);
        double least = RemovableLimit.at(function, span.lower()) == 0
                ? Exactness.TOLERANCE * Math.abs(function.at(loudest))
                : 0;
        return Math.abs(function.at(early)) > least ? early : loudest;
    }

    /**
     * The floor ε, which is 0 if F stays above 0. Refuses an F that falls below 0.
     *
     * @param drifts the terms of the drift whose f is no multiple of F
     */
    static double floor(
            Equation equation, Formula factor, TimeCurves curves, double firstTime, List<SeparableTerm> drifts) {
        boolean dividesADrift = !drifts.isEmpty();
        Interval span = curves.span();
        double greatest = curves.range(Forcing.FACTOR, span).upper();
        double[] zeros = DoubleStream.concat(
                        DoubleStream.of(span.lower()).filter(time -> factor.at(time) == 0 && !factor.hasSwitches()),
                        IntStream.range(0, curves.cellCount()).boxed().flatMapToDouble(cell -> zerosIn(curves, cell)))
                .toArray();
        if (zeros.length == 0) {
            return 0;
        }
        for (double time : zeros) {
            if (!(factor.at(span.inside().clamp(time)) >= -NONE * greatest)) {
                throw negative(equation, time);
            }
        }
        double variance =
                curves.integral(Forcing.FACTOR, new Interval(span.lower(), span.clamp(span.lower() + firstTime)));
        double least = dividesADrift ? LEAST_UNDER_A_DRIFT * meanOf(curves) : 0;
        double floor = REFERENCE * greatest;
        for (int i = 0; i < MOST_FLOORS; i++, floor = Math.max(least, floor / FLOOR_RATIO)) {
            double silence = timeBelow(factor, floor, span, zeros.length + curves.cellCount());
            double added = floor * silence / variance;
            if (added <= (floor == least ? Exactness.TOLERANCE : dividesADrift ? ADDED_UNDER_A_DRIFT : ADDED)) {
                if (silence > LONGEST_SILENCE * span.width()
                        && drifts.stream()
                                .flatMap(term -> term.space().stream())
                                .anyMatch(g -> !g.isConstant())) {
                    // Such a drift may narrow the law until the floor's noise is all that is left of its width.
                    throw equation.refusal(
                            equation.convention().key(),
                            "the noise is 0 for a while, and no exact move follows a drift that depends on "
                                    + equation.variable() + " without noise. " + A_FLOOR);
                }
                return floor;
            }
        }
        throw equation.refusal(
                equation.convention().key(),
                "there is next to no noise yet at the first time, "
                        + equation.timeline().show(span.lower() + firstTime)
                        + (dividesADrift ? ", and no exact move follows a drift without it" : "")
                        + "; observe the paths later. "
                        + A_FLOOR);
    }

    /** Those times, among the ends, the middle and the low points of a time cell, at which F is 0 or less. */
    private static DoubleStream zerosIn(TimeCurves curves, int cell) {
        double[] polynomial = curves.polynomial(cell, Forcing.FACTOR);
        double least = NONE * Polynomials.range(polynomial).magnitude();
        return DoubleStream.of(
                        -1,
                        Polynomials.pointBelow(polynomial, least).orElse(0),
                        Polynomials.pointBelow(polynomial, -least / Exactness.TOLERANCE)
                                .orElse(0),
                        1)
                .filter(u -> !(Polynomials.value(polynomial, u) > least))
                .map(u -> curves.timeAt(cell, curves.length(cell) * (1 + u) / 2));
    }

    private static Formula floored(Formula factor, double floor) {
        return floor == 0
                ? factor
                : Expression.of(factor)
                        .furthest(Side.UPPER, Expression.of(floor))
                        .toFormula();
    }

    /** How long F is below a level in all; the whole span if its crossings are too many to find. */
    private static double timeBelow(Formula factor, double level, Interval span, int features) {
        Optional<double[]> crossings = Breakpoints.all(floored(factor, level), span, 2 * features + 2);
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(span.lower(), span.upper()),
                        crossings.stream().flatMapToDouble(Arrays::stream))
                .sorted()
                .toArray();
        return IntStream.range(1, edges.length)
                .mapToObj(i -> new Interval(edges[i - 1], edges[i]))
                .filter(part -> crossings.isEmpty() || factor.at(part.middle()) < level)
                .mapToDouble(Interval::width)
                .reduce(0, Double::sum);
    }

    static InvalidInputException negative(Equation equation, double time) {
        return equation.refusal(
                equation.convention().key(),
                "the factor in " + equation.timeline().variable() + " is negative or undefined at "
                        + equation.timeline().show(time) + ", and must be at least 0; check the formula");
    }
}
