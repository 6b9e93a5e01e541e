package io.skewsim.internal.sampling.variate;

/** Rejection tests for Brownian motion that is killed on leaving (0, 1). Each compares a uniform u with a series. */
final class KilledBrownianMotion {
    static final double FIRST_EIGENVALUE = Math.PI * Math.PI / 2;

    /** Below this time the image series converges faster than the spectral one. */
    static final double SHORT_TIME = 0.2;

    private KilledBrownianMotion() {}

    /**
     * Whether to accept a proposal (x, y) from the first term of the transition density, sin πx sin πy, for t ≥ 0.2.
     * The whole density over that term is Σ q^(n² − 1) sₙ(x) sₙ(y), where q = exp(−π²t/2) and sₙ(x) = sin nπx / sin πx.
     * Since |sₙ| ≤ n, the ratio is within 1 ± 4.1q³, which decides most cases.
     */
    static boolean spectralSeriesAccepts(double x, double y, double t, double u) {
        double swing = 4.1 * ExponentialSqueeze.upper(3 * FIRST_EIGENVALUE * t);
        double level = u * (1 + swing);
        return level < 1 - swing || level < spectralRatio(x, y, t);
    }

    private static double spectralRatio(double x, double y, double t) {
        double q = Math.exp(-FIRST_EIGENVALUE * t);
        double twiceCosX = x == 0 ? 2 : 2 * Math.cos(Math.PI * x);
        double twiceCosY = 2 * Math.cos(Math.PI * y);
        double previousX = 0;
        double previousY = 0;
        double sineX = 1;
        double sineY = 1;
        double sum = 1;
        double factor = q;
        double power = 1;
        for (int n = 2; n <= 7; n++) {
            double nextX = twiceCosX * sineX - previousX;
            double nextY = twiceCosY * sineY - previousY;
            previousX = sineX;
            previousY = sineY;
            sineX = nextX;
            sineY = nextY;
            factor *= q * q;
            power *= factor;
            sum += power * sineX * sineY;
        }
        return sum;
    }

    /**
     * Whether u is below the probability that a Bessel(3) bridge from 0 to r in time t ≤ 1 stays below 1, which is
     * Σ (1 + 2k/r) exp(−2k(k + r)/t). Taken in the order k = −1, 1, −2, … the terms alternate and shrink,
     * and they underflow within 20 rounds.
     */
    static boolean besselBridgeStaysInside(double r, double t, double u) {
        double deficit = r * (1 - u);
        double rate = 2 / t;
        if (deficit > (2 - r) * ExponentialSqueeze.upper(rate * (1 - r))) {
            return true;
        }
        if (deficit
                <= (2 - r) * ExponentialSqueeze.lower(rate * (1 - r))
                        - (2 + r) * ExponentialSqueeze.upper(rate * (1 + r))) {
            return false;
        }
        return seriesExceeds(r, rate, deficit);
    }

    private static boolean seriesExceeds(double r, double rate, double firstDeficit) {
        double deficit = firstDeficit;
        for (int k = 1; ; k++) {
            deficit -= (2 * k - r) * Math.exp(-rate * k * (k - r));
            if (deficit > 0) {
                return true;
            }
            deficit += (2 * k + r) * Math.exp(-rate * k * (k + r));
            if (!(deficit > 0)) {
                return false;
            }
        }
    }
}
