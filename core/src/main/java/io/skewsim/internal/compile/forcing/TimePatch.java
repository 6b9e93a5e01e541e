package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.compile.forcing.TimeFunction.Role;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.formula.time.RemovableLimit;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A polynomial that replaces a function of time on a span beside one of its {@link TimeSingularities}.
 *
 * @param isPole whether the function grows without bound there, so that the polynomial is only its mean
 */
record TimePatch(Interval span, Formula polynomial, boolean isPole) {
    /** For a pole t^p with p at least this, the narrowest patch holds under 1e-4 of the integral: 1e-17^(1 + p). */
    static final double STEEPEST_POLE = -0.75;

    /** The narrowest patch, as a share of the whole span and in doubles. */
    static final double NARROWEST = 1e-17;

    private static final int NARROWEST_ULPS = 1024;

    /** The ratio of one width that is tried to the next. */
    static final int WIDTH_RATIO = 4;

    /** A patch may err by this share of the function's size beside the point. */
    private static final double FIT = 1e-12;

    /** Over this share of the whole span only the mean of a drift counts, and not its course. */
    private static final double BRIEF_SHARE = Exactness.HARMLESS;

    /** The narrowest patch may err by this many times the slack, which is still well within the tolerance. */
    private static final double LAST_RESORT = 1e5;

    /** Enclosures come no nearer to the singular point than this share of the whole span. */
    private static final double NEAREST = 1e-30;

    /**
     * The widest patch that fits on one side of a point, trying ever smaller widths from {@code room} down. At each
     * width it tries the polynomial part of the function's expansion, then its mean, then a constant within its range.
     */
    static Optional<TimePatch> beside(
            TimeFunction function, Interval whole, Timeline timeline, double point, Side side, double room) {
        double slack = function.slack();
        double narrowest = Math.max(NARROWEST * whole.width(), NARROWEST_ULPS * timeline.ulp(point));
        double nearest = Math.max(NEAREST * whole.width(), RemovableLimit.NEAREST_ULPS * timeline.ulp(point));
        for (double width = room; ; width /= WIDTH_RATIO) {
            boolean isNarrowest = width / WIDTH_RATIO < narrowest;
            Interval span = Interval.between(point, point + side.sign() * width);
            PowerSum sum = function.formula().beside(point, side.sign() * width);
            PowerSum smooth = sum.polynomialPart();
            if (sum.order() >= 0 && sum.nonPolynomialSize() <= FIT * smooth.size() + slack) {
                return Optional.of(new TimePatch(span, Formula.polynomial(smooth, point, side.sign() * width), false));
            }
            boolean onlyTheMeanCounts = function.role() != Role.WALL_PLACE
                    && (isNarrowest || isBrief(function.role(), width / whole.width(), sum.order()));
            if (onlyTheMeanCounts && sum.order() >= STEEPEST_POLE) {
                PowerSum mean = sum.integral();
                if (mean.restBeside(0) * width <= FIT * mean.size() * width + slack * whole.width()) {
                    return Optional.of(
                            new TimePatch(span, Expression.of(mean.at(1)).toFormula(), sum.order() < 0));
                }
            }
            // No sum of powers holds exp(−log(t)²)/t, but enclosures show that it is flat.
            Interval range = RemovableLimit.rangeBeside(function.formula(), point, side, nearest, width);
            double allowed = slack * (onlyTheMeanCounts ? whole.width() / width : isNarrowest ? LAST_RESORT : 1);
            if (range.isFinite() && range.width() <= FIT * range.magnitude() + allowed) {
                return Optional.of(
                        new TimePatch(span, Expression.of(range.middle()).toFormula(), false));
            }
            if (isNarrowest) {
                return Optional.empty();
            }
        }
    }

    /**
     * Whether the mean may replace t^order on a share of the whole span. A drift is not followed further into a pole,
     * where the weights of moves would lose their digits. A rate's course decides when paths end, so its patch must
     * also hold a negligible part of its integral, which is share^(1 + order).
     */
    private static boolean isBrief(Role role, double share, double order) {
        return share <= BRIEF_SHARE
                && (role == Role.DRIFT || StrictMath.pow(share, 1 + Math.min(0, order)) <= Exactness.TOLERANCE);
    }

    /**
     * Makes one patch of those on the two sides of a point, if their polynomials agree. No time cell then ends on the
     * point, where the solver would read the undefined formula.
     */
    static List<TimePatch> joined(List<TimePatch> sides) {
        TimePatch first = sides.get(0);
        TimePatch last = sides.get(sides.size() - 1);
        boolean agree = IntStream.rangeClosed(0, PowerSum.HIGHEST_DEGREE)
                .mapToDouble(i -> first.span.lower() + first.span.width() * i / PowerSum.HIGHEST_DEGREE)
                .allMatch(t -> Math.abs(first.polynomial.at(t) - last.polynomial.at(t))
                        <= FIT * first.polynomial.range(first.span).magnitude());
        return agree
                ? List.of(new TimePatch(first.span.hull(last.span), last.polynomial, first.isPole || last.isPole))
                : sides;
    }
}
