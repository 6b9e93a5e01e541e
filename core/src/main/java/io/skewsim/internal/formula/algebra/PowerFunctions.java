package io.skewsim.internal.formula.algebra;

import io.skewsim.internal.numeric.Interval;
import java.util.Collections;
import java.util.function.UnaryOperator;

/** The elementary functions of a {@link PowerSum}, by Taylor's theorem about its constant term. */
public final class PowerFunctions {
    private static final int TAYLOR_TERMS = 12;

    /** Whole powers up to this are computed as products, which need no dominant leading term. */
    private static final int MOST_FACTORS = 16;

    /**
     * The ε in |log r| ≤ r^(−ε)/(eε), which holds on (0, 1] for any ε > 0 and puts a logarithm into the rest of a sum.
     */
    private static final double LOG_ORDER = 1.0 / 64;

    private PowerFunctions() {}

    public static PowerSum apply(Operation operation, PowerSum a, PowerSum b) {
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.times(-1));
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.times(-1);
            case GATE -> a.size() == 0 ? a : a.times(b);
            case POW ->
                b.plus(-b.coefficient(0)).size() == 0
                        ? power(a, b.coefficient(0))
                        : apply(Operation.EXP, b.times(log(a)), b);
            case SQRT -> power(a, 0.5);
            case CBRT -> power(a.times(sign(a)), 1.0 / 3).times(sign(a));
            case LOG -> log(a);
            case LOG2 -> log(a).times(1 / StrictMath.log(2));
            case LOG10 -> log(a).times(1 / StrictMath.log(10));
            case TAN -> apply(Operation.SIN, a, b).over(apply(Operation.COS, a, b));
            case ABS -> a.times(sign(a));
            case SIGN -> PowerSum.of(sign(a), 0);
            case STEP -> PowerSum.of((1 + sign(a)) / 2, 0);
            case MIN, MAX -> {
                double sign = sign(a.plus(b.times(-1)));
                yield Double.isNaN(sign) ? PowerSum.UNDEFINED : (sign > 0) == (operation == Operation.MAX) ? a : b;
            }
            default -> compose(a, x -> TaylorFunctions.apply(operation, x, x, true));
        };
    }

    /** The sign of a sum, or NaN unless that is the same for all r. */
    private static double sign(PowerSum a) {
        return a.size() == 0 ? 1 : a.isLed() ? Math.signum(a.lead().coefficient()) : Double.NaN;
    }

    static PowerSum power(PowerSum a, double p) {
        if (p == Math.rint(p) && p >= 0 && p <= MOST_FACTORS) {
            return Collections.nCopies((int) p, a).stream().reduce(PowerSum.of(1, 0), PowerSum::times);
        }
        if (!a.isLed()) {
            return a.size() == 0 && p > 0 ? a : PowerSum.UNDEFINED;
        }
        return compose(a.overLead(), x -> TaylorFunctions.apply(Operation.POW, x, x.constant(p), true))
                .times(PowerSum.of(
                        StrictMath.pow(a.lead().coefficient(), p), a.lead().power() * p));
    }

    static PowerSum log(PowerSum a) {
        if (!a.isLed()) {
            return PowerSum.UNDEFINED;
        }
        double scale = a.lead().coefficient();
        return compose(a.overLead(), x -> TaylorFunctions.apply(Operation.LOG, x, x, true))
                .plus(Math.abs(scale - 1) < PowerSum.CANCELLED ? 0 : StrictMath.log(scale))
                .plus(PowerSum.bounded(Math.abs(a.lead().power()) / (Math.E * LOG_ORDER), -LOG_ORDER));
    }

    /** f(a), by the Taylor series of f. Where f has none, as with exp(−1/x), the result is only its range. */
    private static PowerSum compose(PowerSum a, UnaryOperator<TaylorSeries> f) {
        double centre = a.coefficient(0);
        PowerSum offset = a.plus(-centre);
        double unit = offset.size();
        TaylorSeries overRange = f.apply(TaylorSeries.variable(a.range(), unit, TAYLOR_TERMS));
        if (a.order() < 0 || !overRange.term(TAYLOR_TERMS).isFinite()) {
            Interval range = overRange.term(0);
            return PowerSum.of(range.middle(), 0).plus(PowerSum.bounded(range.width() / 2, 0));
        }
        TaylorSeries atCentre = f.apply(TaylorSeries.variable(Interval.point(centre), unit, TAYLOR_TERMS));
        double value = atCentre.term(0).lower();
        if (unit == 0) {
            return PowerSum.of(value, 0);
        }
        PowerSum scaled = offset.times(1 / unit);
        PowerSum sum = PowerSum.of(0, 0);
        for (int k = TAYLOR_TERMS - 1; k > 0; k--) {
            sum = sum.plus(
                            k == 1 && vanishes(atCentre, k, centre / unit)
                                    ? 0
                                    : atCentre.term(k).lower())
                    .times(scaled);
        }
        return sum.plus(vanishes(atCentre, 0, centre / unit) ? 0 : value)
                .plus(PowerSum.bounded(overRange.term(TAYLOR_TERMS).magnitude(), TAYLOR_TERMS * offset.order()));
    }

    /**
     * Whether term k would be 0 but for the rounding of the centre, as are sin(pi*x) and the slope of cos(pi*x) at 1.
     */
    private static boolean vanishes(TaylorSeries series, int k, double centreInUnits) {
        return Math.abs(series.term(k).lower())
                <= PowerSum.CANCELLED
                        * Math.abs(centreInUnits * series.term(k + 1).lower());
    }
}
