package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.numeric.Interval;

/** What ends a move inside its set. */
public enum StopReason {
    /** The time limit, or the edge of a ball. */
    PLAIN,
    /** The clock that rings at rate λ − φ on the true process, and at the constant rate λ on the reference. */
    RING;

    /** Its factor in the move's weight: 1 − φ/λ for a ring. */
    public double factor(double phi, double ringRate) {
        return this == PLAIN ? 1 : 1 - phi / ringRate;
    }

    /** At y, where φ is looked up only if it is needed. */
    public double factor(GirsanovWeight view, double y, double ringRate) {
        return this == PLAIN ? 1 : factor(view.phi(y), ringRate);
    }

    /** Encloses it; with λ = 0 no move ends on a ring. */
    public Interval factor(Interval phi, double ringRate) {
        return this == RING && ringRate == 0 ? Interval.ZERO : phi.map(value -> factor(value, ringRate));
    }
}
