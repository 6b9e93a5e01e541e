package io.skewsim.internal.formula;

import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.TypedNumber;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds where a formula of x alone has a kink or a jump, which is where one of its switches turns to another branch.
 */
public final class Breakpoints {
    private static final int MOST_CUTS = 200;

    /** Where a switch only touches its turning point, spans are halved down to this share of the whole. */
    private static final double FINEST = 1e-14;

    /**
     * The search may take this many rounds for each turn that it finds, and for SPARE_TURNS more. That is enough to
     * halve down to FINEST on both sides.
     */
    private static final int ROUNDS_OF_A_TURN = 250;

    private static final int SPARE_TURNS = 200;

    private Breakpoints() {}

    /** Every point of a span where a switch turns, in order; empty if there are more than {@code most}, or too much to search. */
    public static Optional<double[]> all(Formula formula, Interval span, int most) {
        List<Double> turns = new ArrayList<>();
        Deque<Interval> pending = new ArrayDeque<>(formula.hasSwitches() ? List.of(span.inside()) : List.of());
        for (long rounds = 0; !pending.isEmpty(); rounds++) {
            if (turns.size() > most || rounds > (long) ROUNDS_OF_A_TURN * (turns.size() + SPARE_TURNS)) {
                return Optional.empty();
            }
            Interval part = pending.pop();
            Optional<Interval> change = part.width() > 0
                    ? Bisection.change(part.lower(), part.upper(), formula::branchesAt)
                    : Optional.empty();
            if (change.isPresent()) {
                Interval turn = change.get();
                double margin = 2 * Math.ulp(turn.magnitude());
                turns.add(TypedNumber.within(turn.upper(), margin));
                pending.push(new Interval(turn.upper() + margin, part.upper()));
                pending.push(new Interval(part.lower(), turn.lower() - margin));
            } else if (part.width() > Math.max(FINEST * span.width(), 2 * Math.ulp(part.magnitude()))
                    && mayTurnWithin(formula, part)) {
                pending.push(new Interval(part.middle(), part.upper()));
                pending.push(new Interval(part.lower(), part.middle()));
            }
        }
        return Optional.of(turns.stream().mapToDouble(turn -> turn).sorted().toArray())
                .filter(all -> all.length <= most);
    }

    /** Where to cut a span on which a switch turns, or may turn; empty if the formula keeps its branches there. */
    public static OptionalDouble first(Formula formula, Interval span) {
        Optional<Interval> change = Bisection.change(span.lower(), span.upper(), formula::branchesAt);
        if (change.isPresent()) {
            return OptionalDouble.of(change.get().upper());
        }
        return mayTurnWithin(formula, span) ? OptionalDouble.of(span.middle()) : OptionalDouble.empty();
    }

    /** Whether interval arithmetic fails to prove that the branches at a span's lower end hold on all of it. */
    private static boolean mayTurnWithin(Formula formula, Interval span) {
        return formula.hasSwitches() && !formula.keepsBranches(span, formula.branchesAt(span.lower()));
    }

    /** A span cut at each breakpoint, as far as a bounded search finds them. */
    public static List<Interval> smoothParts(Formula formula, Interval span) {
        List<Interval> parts = new ArrayList<>();
        Deque<Interval> pending = new ArrayDeque<>(List.of(span));
        for (int cuts = 0; !pending.isEmpty(); ) {
            Interval part = pending.pop();
            OptionalDouble breakpoint = cuts < MOST_CUTS && part.inside().width() > 0
                    ? first(formula, part.inside())
                    : OptionalDouble.empty();
            if (breakpoint.isEmpty()) {
                parts.add(part);
            } else {
                pending.push(new Interval(breakpoint.getAsDouble(), part.upper()));
                pending.push(new Interval(part.lower(), breakpoint.getAsDouble()));
                cuts++;
            }
        }
        return parts;
    }
}
