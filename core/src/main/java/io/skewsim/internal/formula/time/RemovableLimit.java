package io.skewsim.internal.formula.time;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;

/** The limit of a formula of one variable at a point where it is 0/0 or 0·∞, as sin(t)/t and exp(−1/t)/t are at 0. */
public final class RemovableLimit {
    /** Enclosures come no nearer to the point than this distance, or than this many doubles. */
    private static final double NEAREST = 1e-30 * 1e-30;

    public static final int NEAREST_ULPS = 4;

    /** They must show that the formula is flat from there out to this many times that distance. */
    private static final int FLAT_RATIO = 1024;

    private RemovableLimit() {}

    /** The value at a point or, if that is undefined, the limit from above or else from below; NaN if there is none. */
    public static double at(Formula formula, double point) {
        double value = formula.at(point);
        for (Side side : List.of(Side.UPPER, Side.LOWER)) {
            if (Double.isNaN(value)) {
                value = formula.at(point, side.beside(point));
            }
            if (Double.isNaN(value)) {
                double nearest = Math.max(NEAREST, NEAREST_ULPS * Math.ulp(point));
                Interval range = rangeBeside(formula, point, side, nearest, FLAT_RATIO * nearest);
                value = range.width() <= Exactness.HARMLESS * range.magnitude() + Double.MIN_NORMAL
                        ? range.middle()
                        : Double.NaN;
            }
        }
        return value;
    }

    /** Encloses the values between two distances from a point, in pieces that halve toward it. */
    public static Interval rangeBeside(Formula formula, double point, Side side, double nearest, double furthest) {
        Interval range = Interval.point(formula.at(point + side.sign() * furthest));
        for (double far = furthest; far / 2 >= nearest && range.isFinite(); far /= 2) {
            range = range.hull(
                    formula.range(new Interval(far / 2, far).times(side.sign()).plus(point)));
        }
        return range;
    }
}
