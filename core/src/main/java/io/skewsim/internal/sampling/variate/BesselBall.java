package io.skewsim.internal.sampling.variate;

import static io.skewsim.internal.sampling.variate.KilledBrownianMotion.FIRST_EIGENVALUE;
import static io.skewsim.internal.sampling.variate.KilledBrownianMotion.SHORT_TIME;

import io.skewsim.internal.numeric.Interval;

/** A Bessel(3) process from 0 in the unit ball: when it first hits 1, and where it is if it has not. */
public final class BesselBall {

    /** From here on the second term of the hitting density is below 1e-18 of the first. */
    private static final double TAIL = 3;

    private static final double TAIL_MASS = 2 * StrictMath.exp(-FIRST_EIGENVALUE * TAIL);

    /**
     * The envelope of the hitting time. The tail's mass is spread over one more unit of time, and a draw there is
     * replaced by one from the tail, which is exponential.
     */
    static final StepEnvelope HITTING_TIME = new StepEnvelope(
            new Unimodal(new Interval(0, TAIL + 1), t -> t < TAIL ? hittingDensity(t) : TAIL_MASS), 512);

    private final BlockRandom random;
    private final StepEnvelope.Drawer hittingTime;
    private final PassageDistance radius;

    public BesselBall(BlockRandom random) {
        this.random = random;
        hittingTime = HITTING_TIME.open(random);
        radius = new PassageDistance(PassageDistance.Weight.RADIAL, random);
    }

    /** Draws the hitting time τ, for which P(τ ≤ t) = Σ (−1)ᵏ exp(−k²π²t/2), over all integers k. */
    public double hittingTime() {
        double time = hittingTime.next();
        return time < TAIL ? time : TAIL + random.exponential() / FIRST_EIGENVALUE;
    }

    /**
     * Draws the hitting time under a drift, which tilts its density by e^(−drift²·t/2), given that it is under a limit.
     * The first term of the dual series bounds the density of w = 1/t by √(2w/π)·exp(−w/2 − drift²/2w). That bound is
     * log-concave, so a tangent to its logarithm beyond the mode gives an exponential proposal for w.
     */
    public static double hittingTimeBefore(double limit, double drift, BlockRandom random) {
        double tilt = drift * drift / 2;
        double mode = 0.5 + Math.sqrt(0.25 + 2 * tilt);
        double tangent = Math.max(mode, 1 / limit) + 1 + Math.sqrt(mode);
        double slope = 0.5 - (0.5 + tilt / tangent) / tangent;
        for (; ; random.retry()) {
            double w = 1 / limit + random.exponential() / slope;
            double exponent = tangent / 2 + tilt / tangent - tilt / w + slope * (w - tangent);
            if (random.uniform() * Math.sqrt(2 / Math.PI * tangent) * w * w
                    < hittingDensity(1 / w) * Math.exp(exponent)) {
                return 1 / w;
            }
        }
    }

    /**
     * The density π² Σ (−1)ᵏ⁺¹ k² q^(k²), with q = exp(−π²t/2). For short times it is the dual series √(2/πt³) Σ (k²/t
     * − 1) q^(k²) over odd k, with q = exp(−1/2t).
     */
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

    /** The radius at time t, given no hit by then. */
    public double radiusAt(double t) {
        return radius.at(t);
    }
}
