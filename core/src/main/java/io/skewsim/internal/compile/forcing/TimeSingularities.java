package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Splice;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.time.RemovableLimit;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.numeric.TypedNumber;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds the singular points of a function of time that do no harm, and covers each with a {@link TimePatch}. At some
 * the function has a limit, though its formula is 0/0 or 0·∞, as sin(t)/t, t·log(t) and exp(−1/t)/t are at 0. At others
 * it has an integrable pole, as 1/√t has. Beside such a point interval arithmetic proves nothing about the formula, and
 * doubles may lose every digit.
 */
final class TimeSingularities {
    /** The search for the next singular point gives up after this many enclosures. */
    private static final int MOST_ENCLOSURES = 2000;

    /** Each patch lengthens the formula, so their number is limited. */
    private static final int MOST_PATCHES = 16;

    /** A sum of more instructions than this is not patched term by term. */
    private static final int LONGEST_SUM = 500;

    /**
     * A function with its patches spliced in.
     *
     * @param poles the spans of the patches that have only the mean of a pole
     */
    record Patched(TimeFunction function, List<Interval> poles) {}

    private final TimeFunction function;
    private final Interval whole;
    private final Timeline timeline;

    private TimeSingularities(TimeFunction function, Interval whole, Timeline timeline) {
        this.function = function;
        this.whole = whole;
        this.timeline = timeline;
    }

    /** The function on a span, patched beside its harmless singular points. Any other is left for the fit to refuse. */
    static Patched patched(TimeFunction function, Interval span, Timeline timeline) {
        TimeSingularities search = new TimeSingularities(function, span, timeline);
        List<TimePatch> patches = search.patches();
        if (patches.isEmpty()) {
            return search.termByTerm().orElseGet(() -> new Patched(function, List.of()));
        }
        Formula patched = function.formula();
        for (TimePatch patch : patches) {
            // A patch at an end of the span reaches past it, so that the splice adds no breakpoint on that end.
            Interval reach = patch.span()
                    .map(end ->
                            end <= span.lower() ? end - span.width() : end >= span.upper() ? end + span.width() : end);
            patched = Splice.of(patched, reach, patch.polynomial());
        }
        return new Patched(
                function.with(patched),
                patches.stream().filter(TimePatch::isPole).map(TimePatch::span).toList());
    }

    /** Patches the two terms of a sum separately, since they may need different kinds of patch at one point. */
    private Optional<Patched> termByTerm() {
        Formula formula = function.formula();
        Expression tree = Expression.of(formula);
        Operation operation = tree.instruction.operation();
        if ((operation != Operation.ADD && operation != Operation.SUBTRACT)
                || formula.size() > LONGEST_SUM
                || firstUndefined(whole).isEmpty()) {
            return Optional.empty();
        }
        Patched left = patched(function.with(tree.arguments.get(0).toFormula()), whole, timeline);
        Patched right = patched(function.with(tree.arguments.get(1).toFormula()), whole, timeline);
        Formula sum = Expression.of(
                        operation, Expression.of(left.function.formula()), Expression.of(right.function.formula()))
                .toFormula();
        return sum.canonical().equals(formula.canonical())
                ? Optional.empty()
                : Optional.of(new Patched(
                        function.with(sum),
                        Stream.concat(left.poles.stream(), right.poles.stream()).toList()));
    }

    /** The patches in the order of time, as far as the first singular point that is not harmless. */
    private List<TimePatch> patches() {
        List<TimePatch> patches = new ArrayList<>();
        double from = whole.lower();
        while (from < whole.upper() && patches.size() < MOST_PATCHES) {
            double done = from;
            List<TimePatch> next = firstUndefined(new Interval(from, whole.upper()))
                    .flatMap(place -> centres(place)
                            .mapToObj(centre -> around(centre, done))
                            .filter(sides -> !sides.isEmpty()
                                    && sides.get(0)
                                            .span()
                                            .hull(sides.get(sides.size() - 1).span())
                                            .encloses(place))
                            .findFirst())
                    .orElse(List.of());
            if (next.isEmpty()) {
                break;
            }
            patches.addAll(next);
            from = next.get(next.size() - 1).span().upper();
        }
        return patches;
    }

    /** The first tiny interval on which the formula has no finite enclosure, by bisection. */
    private Optional<Interval> firstUndefined(Interval span) {
        double finest = TimePatch.NARROWEST / TimePatch.WIDTH_RATIO * whole.width();
        Deque<Interval> pending = new ArrayDeque<>(List.of(span));
        for (int enclosures = 0; !pending.isEmpty() && enclosures < MOST_ENCLOSURES; enclosures++) {
            Interval part = pending.pop();
            if (function.formula().range(part).isFinite()) {
                continue;
            }
            if (part.width() <= Math.max(finest, RemovableLimit.NEAREST_ULPS * timeline.ulp(part.magnitude()))) {
                return Optional.of(part);
            }
            pending.push(new Interval(part.middle(), part.upper()));
            pending.push(new Interval(part.lower(), part.middle()));
        }
        return Optional.empty();
    }

    /**
     * The candidates for the singular point. Cancellation can make a formula undefined some way before that point, as
     * t²/(1 − cos t) is for 1e-8, so a decimal of only seven digits is tried first.
     */
    private DoubleStream centres(Interval place) {
        return DoubleStream.of(
                        TypedNumber.nearest(place.lower(), 7),
                        TypedNumber.nearest(place.lower()),
                        place.lower(),
                        place.middle(),
                        place.upper(),
                        whole.upper())
                .filter(whole::contains)
                .distinct();
    }

    /** A patch for each side of a point that has room after {@code from}; none unless each such side has one. */
    private List<TimePatch> around(double centre, double from) {
        List<TimePatch> sides = new ArrayList<>();
        for (Side side : Side.BOTH) {
            double room = side.pick(centre - from, whole.upper() - centre);
            if (room > 0) {
                Optional<TimePatch> patch = TimePatch.beside(function, whole, timeline, centre, side, room);
                if (patch.isEmpty()) {
                    return List.of();
                }
                sides.add(patch.get());
            }
        }
        return TimePatch.joined(sides);
    }
}
