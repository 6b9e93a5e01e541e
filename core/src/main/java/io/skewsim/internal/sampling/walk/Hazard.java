package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Weights;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.variate.Randomness;
import java.io.Serializable;

/** The true process's clock rings at the rate λ − φ, which is at least the rate of killing. That share of its rings are deaths. */
record Hazard(Weights weights, double ringRate) implements Serializable {
    /** For a move that has just ended on a ring, at y. */
    void strike(PathState path, double y, Randomness random) {
        double rings = ringRate - weights.phi(y);
        double deaths = weights.killing(y);
        Exactness.checked(deaths, Double.NEGATIVE_INFINITY, rings, Math.abs(ringRate));
        if (rings * random.uniform() < deaths) {
            path.die();
        }
    }
}
