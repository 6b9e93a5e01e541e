package io.skewsim.internal.variate;

import io.skewsim.internal.numeric.Interval;

/** A Bessel(3) process from 0 in the unit ball: when it first hits 1, and where it is if it has not. */
public final class BesselBall {
    private static final double FIRST_EIGENVALUE = Math.PI * Math.PI / 2;

    /** From here on the second term of the hitting density is below 1e-18 of the first. */
    private static final double TAIL = 3;

    /** Below this time the image series converges faster than the spectral one. */
    private static final double SHORT_TIME = 0.2;

    private static final double TAIL_MASS = 2 * StrictMath.exp(-FIRST_EIGENVALUE * TAIL);

    /** The tail's mass is spread over one more unit, where a draw stands for any value in the tail. */
    private static final StepEnvelope HITTING_TIME = new StepEnvelope(
            new Unimodal(new Interval(0, TAIL + 1), t -> t < TAIL ? hittingDensity(t) : TAIL_MASS), 512);

    private static final StepEnvelope GROUND_STATE =
            new StepEnvelope(new Unimodal(new Interval(0, 1), r -> r * StrictMath.sin(Math.PI * r)), 512);

    private final Randomness random;
    private final StepEnvelope.Drawer hittingTime;
    private final StepEnvelope.Drawer groundState;

    public BesselBall(Randomness random) {
        this.random = random;
        hittingTime = HITTING_TIME.open(random);
        groundState = GROUND_STATE.open(random);
    }

    /** P(τ ≤ t) = Σ (−1)ᵏ exp(−k²π²t/2), over all integers k. */
    public double hittingTime() {
        double time = hittingTime.next();
        return time < TAIL ? time : TAIL + random.exponential() / FIRST_EIGENVALUE;
    }

    /** π² Σ (−1)ᵏ⁺¹ k² qᵏ² with q = exp(−π²t/2), or for short times its dual over the odd numbers, with q = exp(−1/2t). */
    private static double hittingDensity(double t) {
        if (t < 1e-3) {
            return 0; // below 1e-200
        }
        boolean dual = t < SHORT_TIME;
        double q = StrictMath.exp(dual ? -0.5 / t : -FIRST_EIGENVALUE * t);
        double factor = q;
        double power = q;
        double sum = 0;
        for (int k = 1; power > 1e-19 * q; k++) {
            sum += power * (dual ? (k % 2) * (k * k / t - 1) : (k % 2 == 1 ? k * k : -k * k));
            factor *= q * q;
            power *= factor;
        }
        return sum * (dual ? Math.sqrt(2 / (Math.PI * t)) / t : Math.PI * Math.PI);
    }

    /** The radius at time t, given no hit by then. Either branch accepts over 70% of its proposals. */
    public double radiusAt(double t) {
        while (true) {
            if (t < SHORT_TIME) {
                double z = random.gaussian();
                double radius = Math.sqrt(t * (z * z + 2 * random.exponential()));
                if (radius < 1 && bridgeStaysInside(radius, t, random.uniform())) {
                    return radius;
                }
            } else {
                double radius = groundState.next();
                if (spectralSeriesAccepts(radius, t, random.uniform())) {
                    return radius;
                }
            }
        }
    }

    /** The density over its first term r sin πr is 1 + Σ n qⁿ²⁻¹ sin nπr / sin πr, within 1 ± 4.1q³. */
    private static boolean spectralSeriesAccepts(double radius, double t, double u) {
        double swing = 4.1 * Decay.upper(3 * FIRST_EIGENVALUE * t);
        double level = u * (1 + swing);
        if (level < 1 - swing) {
            return true;
        }
        double q = Math.exp(-FIRST_EIGENVALUE * t);
        double twiceCosine = 2 * Math.cos(Math.PI * radius);
        double sum = 1;
        double previous = 0;
        double chebyshev = 1;
        double factor = q;
        double power = 1;
        for (int n = 2; n <= 7; n++) {
            double next = twiceCosine * chebyshev - previous;
            previous = chebyshev;
            chebyshev = next;
            factor *= q * q;
            power *= factor;
            sum += n * power * chebyshev;
        }
        return level < sum;
    }

    /**
     * Whether u is below the probability that a Bessel(3) bridge from 0 to r in time t ≤ 1 stays below 1, which is
     * Σ (1 + 2k/r) exp(−2k(k + r)/t). Taken in the order k = −1, 1, −2, … the terms alternate and shrink.
     */
    static boolean bridgeStaysInside(double r, double t, double u) {
        double deficit = r * (1 - u);
        double rate = 2 / t;
        if (deficit > (2 - r) * Decay.upper(rate * (1 - r))) {
            return true;
        }
        if (deficit <= (2 - r) * Decay.lower(rate * (1 - r)) - (2 + r) * Decay.upper(rate * (1 + r))) {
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
