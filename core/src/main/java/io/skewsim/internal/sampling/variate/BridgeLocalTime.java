package io.skewsim.internal.sampling.variate;

/**
 * The local time ℓ of a skew bridge of duration t that touches the interface. Its density is proportional to (s +
 * ℓ)·exp(−(s + ℓ)²/2t − θℓ), where s is the sum of the distances of its two ends from the interface.
 */
public final class BridgeLocalTime {
    private BridgeLocalTime() {}

    /**
     * With z = (s+ℓ)/√t the density is z·exp(−(z+m)²/2) on z ≥ a, where m = θ√t and a = s/√t. It is log-concave, and the
     * envelope is a tangent: to log z at the mode when the mode lies well above a, and to the whole log density if not.
     */
    public static double sample(double distance, double theta, double t, BlockRandom random) {
        double root = Math.sqrt(t);
        double a = distance / root;
        double m = theta * root;
        double probe = a + 0.8;
        // The mode is well above a if the slope of the log density, 1/z − (z + m), is still positive at a + 0.8.
        boolean modeIsInside = probe * (probe + m) < 1;
        return root * (modeIsInside ? aroundMode(a, m, random) : inTail(a, m, random));
    }

    private static double aroundMode(double a, double m, BlockRandom random) {
        double mode = (Math.sqrt(m * m + 4) - m) / 2;
        double inverseMode = 1 / mode;
        for (; ; random.retry()) {
            double z = mode + random.gaussian();
            double ratio = z * inverseMode;
            if (z > a && ExponentialSqueeze.exceeds(Math.E * ratio, ratio, random.uniform())) {
                return z - a;
            }
        }
    }

    /** The tangent point a + d solves d(d + a + m) = 1.5; the best constant lies between 1 and 2. */
    private static double inTail(double a, double m, BlockRandom random) {
        double slope = a + m;
        double d = 3 / (slope + Math.sqrt(slope * slope + 6));
        double inverseTangent = 1 / (a + d);
        double scale = 1 / (slope + d - inverseTangent);
        for (; ; random.retry()) {
            double excess = scale * random.exponential();
            double ratio = (a + excess) * inverseTangent;
            if (ExponentialSqueeze.exceeds(Math.E * ratio, ratio + (excess - d) * (excess - d) / 2, random.uniform())) {
                return excess;
            }
        }
    }
}
