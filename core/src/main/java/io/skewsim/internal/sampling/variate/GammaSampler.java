package io.skewsim.internal.sampling.variate;

import java.io.Serializable;

/**
 * A gamma variate of unit scale, by the method of Marsaglia and Tsang (2000). The library's takes a shape below 1 through
 * the platform's {@code pow}, so its bits would differ between machines.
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

    /** A shape below 1 is the next shape times U^(1/shape). */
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
