package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.walk.move.Move;
import java.util.function.Supplier;

/**
 * A move that could serve the paths in a core. It is built only if it turns out to be the cheapest.
 *
 * @param logCost the logarithm of the work for each unit of time, in proposals of an {@link IntervalMove}
 */
record CandidateMove(Interval core, double logCost, Supplier<Move> move) {
    static final CandidateMove NONE = new CandidateMove(Interval.ZERO, Double.POSITIVE_INFINITY, () -> {
        throw new IllegalStateException("it is never the cheapest");
    });

    /** Returns the cheaper of the two. It is this one if they tie, or if either cost is NaN. */
    CandidateMove or(CandidateMove other) {
        return other.logCost < logCost ? other : this;
    }
}
