package io.skewsim.internal.formula.time;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Splice;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The singular points of a function of time that do no harm. At some it has a limit, though its formula is 0/0 or 0·∞, as sin(t)/t,
 * t·log(t) and exp(−1/t)/t are at 0. At others it has a pole with an integral, as 1/√t has. Beside such a point interval arithmetic proves
 * nothing, and doubles may lose every digit, so a polynomial stands in for the formula there.
 */
public final class TimeSingularities {
    /** A stand-in may err by this share of the function's size beside the point. */
    private static final double FIT = 1e-12;

    /** Over this share of the span only the mean of a drift counts, and not its course. */
    private static final double BRIEF_SHARE = Exactness.HARMLESS;

    /** The narrowest stand-in may err by this many times the slack, which is still well within the tolerance. */
    private static final double LAST_RESORT = 1e5;

    /** A pole t^p has under 1e-4 of its integral in the narrowest stand-in if p is at least this. */
    public static final double STEEPEST_POLE = -0.75;

    /** As shares of the span too: the narrowest stand-in, and the nearest that a function is enclosed to its singular point. */
    private static final double NARROWEST = 1e-17;

    private static final double NEAREST = 1e-30;

    /** Likewise in doubles. */
    private static final int NARROWEST_ULPS = 1024;

    private static final int NEAREST_ULPS = 4;

    /** The ratio of one width that is tried to the next. */
    private static final int STRIDE = 4;

    /** The search for singular points gives up after this many enclosures without a find. */
    private static final int MOST_ENCLOSURES = 2000;

    /** Each stand-in lengthens the formula. */
    private static final int MOST_PATCHES = 16;

    /** A longer sum, in steps, is not taken apart. */
    private static final int LONGEST_SUM = 500;

    private static final int HIGHEST_DEGREE = 24;

    /**
     * A function with its stand-ins.
     *
     * @param poles the spans of those that have only the mean of values that grow without bound
     */
    public record Patched(Formula formula, List<Interval> poles) {}

    /** What a function stands for, which decides when its mean may replace it next to a singular time. */
    public enum Role {
        /** A wall's place, which its mean never replaces. */
        PLACE,
        /** A drift, which its mean may replace for {@link #BRIEF_SHARE} of the span. Nearer to a pole, the weights of moves would lose their digits. */
        DRIFT,
        /** A killing or a noise, whose course gives the times of exit: only where a negligible share of its integral lies. */
        RATE
    }

    private record Patch(Interval span, Formula standIn, boolean isPole) {}

    private final Formula formula;
    private final Interval whole;
    private final Timeline timeline;
    private final double slack;
    private final Role role;

    private TimeSingularities(Formula formula, Interval whole, Timeline timeline, double slack, Role role) {
        this.formula = formula;
        this.whole = whole;
        this.timeline = timeline;
        this.slack = slack;
        this.role = role;
    }

    /** The value at a point or, if that is undefined, the limit from above or else from below; NaN if there is none. */
    public static double at(Formula formula, double point) {
        double value = formula.at(point);
        for (Side side : List.of(Side.UPPER, Side.LOWER)) {
            if (Double.isNaN(value)) {
                value = formula.at(point, side.beside(point));
            }
            if (Double.isNaN(value)) {
                double nearest = Math.max(NEAREST * NEAREST, NEAREST_ULPS * Math.ulp(point));
                Interval range = rangeBeside(formula, point, side, nearest, NARROWEST_ULPS * nearest);
                value = range.width() <= Exactness.HARMLESS * range.magnitude() + Double.MIN_NORMAL
                        ? range.middle()
                        : Double.NaN;
            }
        }
        return value;
    }

    /**
     * The same function on a span, with stand-ins beside its harmless singular points. Any other stays as it is.
     *
     * @param slack an error that is too small to matter, whatever the function's size
     */
    public static Patched patched(Formula formula, Interval span, Timeline timeline, double slack, Role role) {
        TimeSingularities limits = new TimeSingularities(formula, span, timeline, slack, role);
        List<Patch> patches = limits.patches();
        Formula patched = formula;
        for (Patch patch : patches) {
            // A patch at an end of the span reaches past it, so that no switch turns on that end.
            Interval reach = patch.span.map(
                    end -> end <= span.lower() ? end - span.width() : end >= span.upper() ? end + span.width() : end);
            patched = Splice.of(patched, reach, patch.standIn);
        }
        Expression tree = Expression.of(formula);
        Operation operation = tree.instruction.operation();
        if ((operation == Operation.ADD || operation == Operation.SUBTRACT)
                && patches.isEmpty()
                && formula.size() <= LONGEST_SUM
                && limits.firstUndefined(span).isPresent()) {
            // Two terms may each need another kind of stand-in at one point.
            List<Patched> terms = tree.arguments.stream()
                    .map(term -> patched(term.toFormula(), span, timeline, slack, role))
                    .toList();
            Formula sum = Expression.of(
                            operation, Expression.of(terms.get(0).formula), Expression.of(terms.get(1).formula))
                    .toFormula();
            if (!sum.canonical().equals(formula.canonical())) {
                return new Patched(
                        sum, terms.stream().flatMap(term -> term.poles.stream()).toList());
            }
        }
        return new Patched(
                patched, patches.stream().filter(Patch::isPole).map(Patch::span).toList());
    }

    /** From left to right, as far as the first singularity that is not harmless. */
    private List<Patch> patches() {
        List<Patch> patches = new ArrayList<>();
        double from = whole.lower();
        while (from < whole.upper() && patches.size() < MOST_PATCHES) {
            double done = from;
            List<Patch> next = firstUndefined(new Interval(from, whole.upper()))
                    .flatMap(place -> centres(place)
                            .mapToObj(centre -> around(centre, done))
                            .filter(sides -> !sides.isEmpty()
                                    && sides.get(0)
                                            .span
                                            .hull(sides.get(sides.size() - 1).span)
                                            .encloses(place))
                            .findFirst())
                    .orElse(List.of());
            if (next.isEmpty()) {
                break;
            }
            patches.addAll(next);
            from = next.get(next.size() - 1).span.upper();
        }
        return patches;
    }

    /** The first instant on which the formula has no finite enclosure, by bisection. */
    private Optional<Interval> firstUndefined(Interval span) {
        Deque<Interval> pending = new ArrayDeque<>(List.of(span));
        for (int enclosures = 0; !pending.isEmpty() && enclosures < MOST_ENCLOSURES; enclosures++) {
            Interval part = pending.pop();
            if (formula.range(part).isFinite()) {
                continue;
            }
            if (part.width()
                    <= Math.max(NARROWEST / STRIDE * whole.width(), NEAREST_ULPS * timeline.ulp(part.magnitude()))) {
                return Optional.of(part);
            }
            pending.push(new Interval(part.middle(), part.upper()));
            pending.push(new Interval(part.lower(), part.middle()));
        }
        return Optional.empty();
    }

    /**
     * Where the singular point may be. Cancellation can make a formula undefined some way before it, as t²/(1 − cos t) is for 1e-8, so
     * shorter decimals are tried too.
     */
    private DoubleStream centres(Interval place) {
        return DoubleStream.concat(
                        IntStream.of(7, 14)
                                .mapToDouble(digits -> Double.parseDouble(NumberText.show(place.lower(), digits))),
                        DoubleStream.of(place.lower(), place.middle(), place.upper(), whole.upper()))
                .filter(whole::contains)
                .distinct();
    }

    /** One patch for each side of a point that has room; none unless all of those have one. */
    private List<Patch> around(double centre, double from) {
        List<Optional<Patch>> sides = Side.BOTH.stream()
                .flatMap(side -> {
                    double room = side.pick(centre - from, whole.upper() - centre);
                    return room > 0 ? Stream.of(beside(centre, side, room)) : Stream.empty();
                })
                .toList();
        return sides.stream().allMatch(Optional::isPresent)
                ? joined(sides.stream().map(Optional::orElseThrow).toList())
                : List.of();
    }

    /** Two sides with one polynomial become one patch. No period then ends on the point, where the solver would read the formula. */
    private static List<Patch> joined(List<Patch> sides) {
        Patch first = sides.get(0);
        Patch last = sides.get(sides.size() - 1);
        boolean isOne = IntStream.rangeClosed(0, HIGHEST_DEGREE)
                .mapToDouble(i -> first.span.lower() + first.span.width() * i / HIGHEST_DEGREE)
                .allMatch(t -> Math.abs(first.standIn.at(t) - last.standIn.at(t))
                        <= FIT * first.standIn.range(first.span).magnitude());
        return isOne
                ? List.of(new Patch(first.span.hull(last.span), last.standIn, first.isPole || last.isPole))
                : sides;
    }

    /** The widest of those tried: the whole powers of the formula's expansion if all else in it is negligible, or else a constant. */
    private Optional<Patch> beside(double point, Side side, double room) {
        double narrowest = Math.max(NARROWEST * whole.width(), NARROWEST_ULPS * timeline.ulp(point));
        double nearest = Math.max(NEAREST * whole.width(), NEAREST_ULPS * timeline.ulp(point));
        for (double width = room; ; width /= STRIDE) {
            boolean isInstant = width / STRIDE < narrowest;
            Interval span = Interval.between(point, point + side.sign() * width);
            PowerSum sum = formula.beside(point, side.sign() * width);
            PowerSum smooth = sum.select(TimeSingularities::isWhole);
            double error = sum.select(power -> !isWhole(power)).size() + sum.restBeside(0);
            if (sum.order() >= 0 && error <= FIT * smooth.size() + slack) {
                return Optional.of(new Patch(span, Formula.polynomial(smooth, point, side.sign() * width), false));
            }
            double share = width / whole.width();
            boolean isBrief = role == Role.DRIFT
                    ? share <= BRIEF_SHARE
                    : share <= BRIEF_SHARE
                            && StrictMath.pow(share, 1 + Math.min(0, sum.order())) <= Exactness.TOLERANCE;
            boolean onlyTheMeanCounts = role != Role.PLACE && (isInstant || isBrief);
            if (onlyTheMeanCounts && sum.order() >= STEEPEST_POLE) {
                PowerSum mean = sum.integral();
                if (mean.restBeside(0) * width <= FIT * mean.size() * width + slack * whole.width()) {
                    return Optional.of(new Patch(span, Expression.of(mean.at(1)).toFormula(), sum.order() < 0));
                }
            }
            // No sum of powers holds exp(−log(t)²)/t, but enclosures show that it is flat.
            Interval range = rangeBeside(formula, point, side, nearest, width);
            double allowed = slack * (onlyTheMeanCounts ? whole.width() / width : isInstant ? LAST_RESORT : 1);
            if (range.isFinite() && range.width() <= FIT * range.magnitude() + allowed) {
                return Optional.of(new Patch(span, Expression.of(range.middle()).toFormula(), false));
            }
            if (isInstant) {
                return Optional.empty();
            }
        }
    }

    private static boolean isWhole(double power) {
        return power == Math.rint(power) && power >= 0 && power <= HIGHEST_DEGREE;
    }

    /** Encloses the values between two distances from a point, in pieces that halve toward it. */
    private static Interval rangeBeside(Formula formula, double point, Side side, double nearest, double furthest) {
        Interval range = Interval.point(formula.at(point + side.sign() * furthest));
        for (double far = furthest; far / 2 >= nearest && range.isFinite(); far /= 2) {
            range = range.hull(
                    formula.range(new Interval(far / 2, far).times(side.sign()).plus(point)));
        }
        return range;
    }
}
