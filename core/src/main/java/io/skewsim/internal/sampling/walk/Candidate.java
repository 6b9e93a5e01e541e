package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.numeric.Interval;
import java.util.function.Supplier;

/**
 * A move for the paths in a core, which is made only if it is the cheapest.
 *
 * @param logCost of the work for each unit of time, in proposals of a {@link Zone}
 */
record Candidate(Interval core, double logCost, Supplier<Move> move) {
    static final Candidate NONE = new Candidate(Interval.ZERO, Double.POSITIVE_INFINITY, () -> {
        throw new IllegalStateException("it is never the cheapest");
    });

    /** A tie, or a cost that is no number, leaves this one. */
    Candidate or(Candidate other) {
        return other.logCost < logCost ? other : this;
    }
}
