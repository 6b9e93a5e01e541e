package io.skewsim.internal.sampling.variate;

/** The total local time ℓ of a skew bridge that touches the interface: density ∝ (s+ℓ) exp(−(s+ℓ)²/2t − θℓ). */
public final class BridgeLocalTime {
    private BridgeLocalTime() {}

    /**
     * With z = (s+ℓ)/√t the density is z·exp(−(z+m)²/2) on z ≥ a, where m = θ√t and a = s/√t. It is log-concave, and the
     * envelope is a tangent: to log z at the mode when the mode lies well above a, and to the whole log density if not.
     */
    public static double sample(double distance, double theta, double t, BlockRandom random) {
        double root = Math.sqrt(t);
        double least = distance / root;
        double shift = theta * root;
        double reach = least + 0.8;
        // The log density still rises at a + 0.8.
        boolean modeIsInside = reach * (reach + shift) < 1;
        return root * (modeIsInside ? aroundMode(least, shift, random) : inTail(least, shift, random));
    }

    private static double aroundMode(double least, double shift, BlockRandom random) {
        double mode = (Math.sqrt(shift * shift + 4) - shift) / 2;
        double inverseMode = 1 / mode;
        for (; ; random.retry()) {
            double z = mode + random.gaussian();
            double ratio = z * inverseMode;
            if (z > least && ExponentialSqueeze.exceeds(Math.E * ratio, ratio, random.uniform())) {
                return z - least;
            }
        }
    }

    /** The tangent point a + d solves d(d + a + m) = 1.5; the best constant lies between 1 and 2. */
    private static double inTail(double least, double shift, BlockRandom random) {
        double slope = least + shift;
        double d = 3 / (slope + Math.sqrt(slope * slope + 6));
        double inverseTangent = 1 / (least + d);
        double scale = 1 / (slope + d - inverseTangent);
        for (; ; random.retry()) {
            double excess = scale * random.exponential();
            double ratio = (least + excess) * inverseTangent;
            if (ExponentialSqueeze.exceeds(Math.E * ratio, ratio + (excess - d) * (excess - d) / 2, random.uniform())) {
                return excess;
            }
        }
    }
}
