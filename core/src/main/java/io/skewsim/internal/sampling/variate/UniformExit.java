package io.skewsim.internal.sampling.variate;

import static io.skewsim.internal.sampling.variate.KilledBrownianMotion.FIRST_EIGENVALUE;
import static io.skewsim.internal.sampling.variate.KilledBrownianMotion.SHORT_TIME;

import io.skewsim.internal.numeric.Interval;

/** Brownian motion in (0, 1) from a uniform start. Its exit time is independent of the end by which it leaves. */
public final class UniformExit {
    /** From t = 1 on, the second term of the density is below 1e-17 of the first. */
    private static final double TAIL_MASS = 4 / FIRST_EIGENVALUE * StrictMath.exp(-FIRST_EIGENVALUE);

    /**
     * The envelope of √t, whose density is bounded. A draw above 1 is replaced by one from the tail, which is
     * exponential.
     */
    static final StepEnvelope ROOT_TIME = new StepEnvelope(
            new Unimodal(new Interval(0, 2), root -> root < 1 ? rootTimeDensity(root) : TAIL_MASS), 512);

    private final BlockRandom random;
    private final StepEnvelope.Drawer rootTime;
    private final PassageDistance distance;
    private double start;

    public UniformExit(BlockRandom random) {
        this.random = random;
        rootTime = ROOT_TIME.open(random);
        distance = new PassageDistance(PassageDistance.Weight.UNIFORM, random);
    }

    /** Draws the exit time, whose density is 4 Σ exp(−n²π²t/2), over odd n &gt; 0. */
    public double time() {
        double root = rootTime.next();
        return root < 1 ? root * root : 1 + random.exponential() / FIRST_EIGENVALUE;
    }

    /**
     * The density of √t. For short times it comes from the dual series √(2/πt) Σ (−1)ᵏ exp(−k²/2t), over all integers
     * k.
     */
    private static double rootTimeDensity(double root) {
        double t = root * root;
        boolean dual = t < SHORT_TIME;
        double q = StrictMath.exp(dual ? -0.5 / t : -FIRST_EIGENVALUE * t);
        double q4 = q * q * q * q;
        double q9 = q4 * q4 * q;
        double q16 = q4 * q4 * q4 * q4;
        return dual ? 2 * Math.sqrt(2 / Math.PI) * (1 - 2 * (q - q4 + q9 - q16)) : 8 * root * (q + q9 + q9 * q16);
    }

    /** How far the start was from the end that it left by, given that it left at t. */
    public double distanceGivenExitAt(double t) {
        return distance.at(t);
    }

    /** The position at t, given no exit by then; {@link #start} is then that path's start. Over 30% are accepted. */
    public double positionAt(double t) {
        for (; ; random.retry()) {
            if (t < SHORT_TIME) {
                start = random.uniform();
                double travel = Math.sqrt(t) * random.gaussian();
                double end = start + travel;
                if (end > 0
                        && end < 1
                        && BridgePassage.firstHit(start, 1 - start, travel, 2 / t, random.uniform())
                                == BridgePassage.Hit.NEITHER) {
                    return end;
                }
            } else {
                start = distance.groundState();
                double end = distance.groundState();
                if (KilledBrownianMotion.spectralSeriesAccepts(start, end, t, random.uniform())) {
                    return end;
                }
            }
        }
    }

    public double start() {
        return start;
    }
}
