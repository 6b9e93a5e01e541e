package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.numeric.Interval;

/** Why a move stopped, as far as its weight depends on that. */
public enum StopReason {
    /** Anything but a ring, such as the time limit or the edge of a ball. */
    PLAIN,
    /** A ring of the Poisson clock, whose rate is λ − φ on the true process and the constant λ on the reference. */
    RING;

    /** The factor in the move's weight. For a ring it is the ratio of the two rates, 1 − φ/λ. */
    public double factor(double phi, double ringRate) {
        return this == PLAIN ? 1 : 1 - phi / ringRate;
    }

    /** The factor at y. Only a ring evaluates φ. */
    public double factor(GirsanovWeight view, double y, double ringRate) {
        return this == PLAIN ? 1 : factor(view.phi(y), ringRate);
    }

    /** Encloses the factor. With λ = 0 no move ends on a ring, so that factor is taken as 0. */
    public Interval factor(Interval phi, double ringRate) {
        return this == RING && ringRate == 0 ? Interval.ZERO : phi.map(value -> factor(value, ringRate));
    }
}
