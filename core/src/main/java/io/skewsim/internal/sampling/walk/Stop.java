package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Weights;
import io.skewsim.internal.numeric.Interval;

/** What ends a move inside its set. */
enum Stop {
    /** The time limit, or the edge of a ball. */
    PLAIN,
    /** The clock that rings at rate λ − φ on the true process, and at the constant rate λ on the reference. */
    RING;

    /** Its factor in the move's weight: 1 − φ/λ for a ring. */
    double factor(double phi, double ringRate) {
        return this == PLAIN ? 1 : 1 - phi / ringRate;
    }

    /** At y, where φ is looked up only if it is needed. */
    double factor(Weights view, double y, double ringRate) {
        return this == PLAIN ? 1 : factor(view.phi(y), ringRate);
    }

    /** Encloses it; with λ = 0 no move ends on a ring. */
    Interval factor(Interval phi, double ringRate) {
        return this == RING && ringRate == 0 ? Interval.ZERO : phi.map(value -> factor(value, ringRate));
    }
}
