package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.ThinningRate;

/**
 * A clock whose rate is chosen for one move. It rings at the rate λ on the reference, and at λ − φ on the true process, so a ring has
 * the weight 1 − φ/λ. The same serves on local time, with θ for φ and a face's uptake for the killing.
 */
final class ThinningClock {
    double rate;

    /** Bounds the weight of a ring, and 1. */
    double ceiling;

    private double stops;

    /** The rate of true rings where the last was weighed. */
    private double left;

    /** {@code stops} is the rate at which all else ends a move.  */
    void choose(double leastPhi, double mostWithKilling, double stops) {
        this.stops = stops;
        rate = ThinningRate.balanced(mostWithKilling, leastPhi, stops);
        ceiling = ThinningRate.ringCeiling(Math.max(0, -leastPhi), rate);
    }

    /** Infinite if the rate is 0. */
    double next(BlockRandom random) {
        return rate > 0 ? random.exponential() / rate : Double.POSITIVE_INFINITY;
    }

    /** Its rounding counts in proportion to the chance of a ring. */
    double weight(double phi) {
        left = rate - phi;
        return Exactness.checked(left / rate, 0, ceiling, 1 + stops / rate);
    }

    /** Whether the ring that was last weighed is a death. */
    boolean kills(double deaths, BlockRandom random) {
        return deaths != 0 && left * random.uniform() < Exactness.checked(deaths, 0, left, rate + stops);
    }

    /** Whether a log weight passes, against its bound. */
    static boolean passes(double logWeight, double bound, BlockRandom random) {
        return random.exponential() > bound - Exactness.checked(logWeight, Double.NEGATIVE_INFINITY, bound, 1);
    }
}
