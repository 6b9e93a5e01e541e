package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Interval;
import java.util.function.DoubleUnaryOperator;

/**
 * Draws a distance d in (0, 1) whose density is proportional to w(d)·f(d, t). Here f is the density in t of the time at
 * which Brownian motion from d leaves (0, 1) through 0.
 *
 * <p>For short times the proposal ignores the end at 1. It is kept if its path, a reversed Bessel(3) bridge, stays
 * below 1. For long times the proposal is the first term of the spectral series, and is thinned to the whole. Either
 * accepts over 70%.
 */
final class PassageDistance {
    private static final int STEPS = 512;

    /** The weight w. */
    enum Weight {
        /** w = 1: the start of a path that leaves at t, if it was uniform. The short-time proposal is √t χ₂. */
        UNIFORM(d -> StrictMath.sin(Math.PI * d)),
        /** w = d: the place of a Bessel(3) process at t. The short-time proposal is √t χ₃. */
        RADIAL(d -> d * StrictMath.sin(Math.PI * d));

        /** The envelope of w(d) sin πd. It never changes once it is made. */
        @SuppressWarnings("ImmutableEnumChecker")
        final StepEnvelope groundState;

        Weight(DoubleUnaryOperator groundState) {
            this.groundState = new StepEnvelope(new Unimodal(new Interval(0, 1), groundState), STEPS);
        }
    }

    private final BlockRandom random;
    private final boolean radial;
    private final StepEnvelope.Drawer groundState;

    PassageDistance(Weight weight, BlockRandom random) {
        this.random = random;
        radial = weight == Weight.RADIAL;
        groundState = weight.groundState.open(random);
    }

    double at(double t) {
        for (; ; random.retry()) {
            if (t < KilledBrownianMotion.SHORT_TIME) {
                double z = radial ? random.gaussian() : 0;
                double distance = Math.sqrt(t * (z * z + 2 * random.exponential()));
                if (distance < 1 && KilledBrownianMotion.besselBridgeStaysInside(distance, t, random.uniform())) {
                    return distance;
                }
            } else {
                double distance = groundState.next();
                if (KilledBrownianMotion.spectralSeriesAccepts(0, distance, t, random.uniform())) {
                    return distance;
                }
            }
        }
    }

    /** Draws from the limit for long times, whose density is proportional to w(d) sin πd. */
    double groundState() {
        return groundState.next();
    }
}
