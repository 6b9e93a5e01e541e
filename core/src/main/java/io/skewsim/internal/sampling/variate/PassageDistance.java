package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Interval;
import java.util.function.DoubleUnaryOperator;

/**
 * A distance d in (0, 1) whose density is w(d) times that of a first passage over d at time t which has not touched the
 * other end. For short times that passage is Brownian motion's, kept if its path, a Bessel(3) bridge, stays inside.
 * For long ones it is the first eigenfunction's, thinned to the whole series. Either accepts over 70%.
 */
final class PassageDistance {
    private static final int STEPS = 512;

    /** The weight w. */
    enum Weight {
        /** w = 1: the start of a path that leaves at t, if it was uniform. The short-time proposal is √t χ₂. */
        UNIFORM(d -> StrictMath.sin(Math.PI * d)),
        /** w = d: the place of a Bessel(3) process at t. The short-time proposal is √t χ₃. */
        RADIAL(d -> d * StrictMath.sin(Math.PI * d));

        /** Never changed once made. */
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

    /** The limit for long times, w(d) sin πd. */
    double groundState() {
        return groundState.next();
    }
}
