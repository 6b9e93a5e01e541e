package io.skewsim.internal.model.formula;

import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;

/** Finds where a formula of x alone has a kink or a jump. */
public final class Seams {
    private static final int MOST_CUTS = 200;

    private Seams() {}

    /** Where to cut a span on which a switch turns, or may turn; empty if the formula keeps its branches there. */
    public static OptionalDouble first(Formula formula, Interval span) {
        Branches held = formula.branchesAt(span.lower());
        if (!held.equals(formula.branchesAt(span.upper()))) {
            return OptionalDouble.of(Bisection.turn(span.lower(), span.upper(), x -> held.equals(formula.branchesAt(x)))
                    .upper());
        }
        return !formula.hasSwitches() || formula.keepsBranches(span, held)
                ? OptionalDouble.empty()
                : OptionalDouble.of(span.middle());
    }

    /** A span cut at each, as far as a bounded search finds them. */
    public static List<Interval> smoothParts(Formula formula, Interval span) {
        List<Interval> parts = new ArrayList<>();
        Deque<Interval> pending = new ArrayDeque<>(List.of(span));
        for (int cuts = 0; !pending.isEmpty(); ) {
            Interval part = pending.pop();
            OptionalDouble seam = cuts < MOST_CUTS && part.inside().width() > 0
                    ? first(formula, part.inside())
                    : OptionalDouble.empty();
            if (seam.isEmpty()) {
                parts.add(part);
            } else {
                pending.push(new Interval(seam.getAsDouble(), part.upper()));
                pending.push(new Interval(part.lower(), seam.getAsDouble()));
                cuts++;
            }
        }
        return parts;
    }
}
