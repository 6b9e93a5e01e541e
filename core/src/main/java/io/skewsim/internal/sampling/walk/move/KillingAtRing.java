package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.io.Serializable;

/**
 * Killing by thinning. The true process's clock rings at the rate λ − φ, which is at least the rate of killing k. So a
 * ring is a death with probability k/(λ − φ).
 */
public record KillingAtRing(GirsanovWeight weights, double ringRate) implements Serializable {
    /** Returns null if no path dies in the region, which lets a move skip the draw. */
    public static KillingAtRing orNull(Region.View view, double ringRate) {
        return view.region().kills() ? new KillingAtRing(view, ringRate) : null;
    }

    /** Draws whether the ring at y, on which a move has just ended, kills the path. */
    public void strike(PathState path, double y, BlockRandom random) {
        strike(weights, ringRate, path, y, random);
    }

    /** Does the same for a move whose weights or ring rate are not fixed in advance. */
    public static void strike(GirsanovWeight weights, double ringRate, PathState path, double y, BlockRandom random) {
        double rings = ringRate - weights.phi(y);
        double deaths = weights.killing(y);
        Exactness.checked(deaths, Double.NEGATIVE_INFINITY, rings, Math.abs(ringRate));
        if (rings * random.uniform() < deaths) {
            path.die();
        }
    }
}
