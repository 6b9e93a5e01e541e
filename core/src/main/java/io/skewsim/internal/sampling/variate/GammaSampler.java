package io.skewsim.internal.sampling.variate;

import java.io.Serializable;

/**
 * A gamma variate of unit scale, by the method of Marsaglia and Tsang (2000), with their constants d and c. The sampler
 * of Commons RNG calls the platform's {@code pow} for a shape below 1, so its bits would differ between machines.
 */
public final class GammaSampler implements Serializable {
    private static final long serialVersionUID = 1;

    private final double shape;
    private final double d;
    private final double c;

    public GammaSampler(double shape) {
        this.shape = shape;
        d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        c = 1 / Math.sqrt(9 * d);
    }

    /** For a shape below 1, a variate of shape + 1 is multiplied by U^(1/shape), with U uniform. */
    public double draw(BlockRandom random) {
        if (shape == 1) {
            return random.exponential();
        }
        double value = ofShapeAboveOne(random);
        return shape < 1 ? value * StrictMath.exp(-random.exponential() / shape) : value;
    }

    private double ofShapeAboveOne(BlockRandom random) {
        while (true) {
            double z = random.gaussian();
            double root = 1 + c * z;
            double cube = root * root * root;
            double u = random.uniform();
            if (root > 0
                    && (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < z * z / 2 + d * (1 - cube + Math.log(cube)))) {
                return d * cube;
            }
            random.retry();
        }
    }
}
