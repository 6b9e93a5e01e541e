package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.walk.move.Move;
import java.util.function.Supplier;

/**
 * A move for the paths in a core, which is made only if it is the cheapest.
 *
 * @param logCost of the work for each unit of time, in proposals of a {@link IntervalMove}
 */
record CandidateMove(Interval core, double logCost, Supplier<Move> move) {
    static final CandidateMove NONE = new CandidateMove(Interval.ZERO, Double.POSITIVE_INFINITY, () -> {
        throw new IllegalStateException("it is never the cheapest");
    });

    /** A tie, or a cost that is no number, leaves this one. */
    CandidateMove or(CandidateMove other) {
        return other.logCost < logCost ? other : this;
    }
}
