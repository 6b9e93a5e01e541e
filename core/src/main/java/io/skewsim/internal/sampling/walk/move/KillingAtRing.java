package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.io.Serializable;

/** The true process's clock rings at the rate λ − φ, which is at least the rate of killing. That share of its rings are deaths. */
public record KillingAtRing(GirsanovWeight weights, double ringRate) implements Serializable {
    /** For a move that has just ended on a ring, at y. */
    public void strike(PathState path, double y, BlockRandom random) {
        double rings = ringRate - weights.phi(y);
        double deaths = weights.killing(y);
        Exactness.checked(deaths, Double.NEGATIVE_INFINITY, rings, Math.abs(ringRate));
        if (rings * random.uniform() < deaths) {
            path.die();
        }
    }
}
