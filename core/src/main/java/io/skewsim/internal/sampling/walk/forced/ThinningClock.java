package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.ThinningRate;

/**
 * A Poisson clock whose rate is chosen for one move. It rings at the rate λ on the reference, and at λ − φ on the true
 * process, so a ring has the weight 1 − φ/λ. A clock on the local time works in the same way, with θ for φ and the rate
 * of an elastic boundary for the killing.
 */
final class ThinningClock {
    double rate;

    /** Bounds both 1 and the weight of a ring. */
    double ceiling;

    private double stops;

    /** λ − φ at the ring that was last weighed. */
    private double left;

    /** Chooses the rate from inf φ, from sup (φ + killing), and from the rate at which other causes end a move. */
    void choose(double leastPhi, double mostWithKilling, double stops) {
        this.stops = stops;
        rate = ThinningRate.balanced(mostWithKilling, leastPhi, stops);
        ceiling = ThinningRate.ringCeiling(Math.max(0, -leastPhi), rate);
    }

    /** Draws the time of the first ring, which is infinite if the rate is 0. */
    double next(BlockRandom random) {
        return rate > 0 ? random.exponential() / rate : Double.POSITIVE_INFINITY;
    }

    /** Returns the weight of a ring. Where rings are rare it may err by more, since few moves then have that error. */
    double weight(double phi) {
        left = rate - phi;
        return Exactness.checked(left / rate, 0, ceiling, 1 + stops / rate);
    }

    /** Draws whether the ring that was last weighed is a death, given the rate of killing there. */
    boolean kills(double deaths, BlockRandom random) {
        return deaths != 0 && left * random.uniform() < Exactness.checked(deaths, 0, left, rate + stops);
    }

    /** Returns true with probability e^(logWeight − bound). */
    static boolean passes(double logWeight, double bound, BlockRandom random) {
        return random.exponential() > bound - Exactness.checked(logWeight, Double.NEGATIVE_INFINITY, bound, 1);
    }
}
