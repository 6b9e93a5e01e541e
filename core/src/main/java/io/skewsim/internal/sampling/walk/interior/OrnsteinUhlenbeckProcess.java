package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.ExponentialSqueeze;
import java.io.Serializable;

/** The Ornstein-Uhlenbeck process with the drift {@code speed + slope·(y − anchor)}. */
record OrnsteinUhlenbeckProcess(double anchor, double speed, double slope) implements Serializable {
    /** In a step of time with |slope|·t under this, the noise is nearly a Brownian motion. */
    private static final double BRIEF = 0.02;

    /** Returns the process whose drift agrees with a region's at the two ends of an interval. */
    static OrnsteinUhlenbeckProcess through(Region region, Interval points) {
        double first = region.drift(points.lower());
        return new OrnsteinUhlenbeckProcess(
                points.lower(), first, (region.drift(points.upper()) - first) / points.width());
    }

    double drift(double y) {
        return speed + slope * (y - anchor);
    }

    /** Returns (e^(slope·t) − 1)/slope. In the time t the mean travels this times the drift at its start. */
    double effectiveTime(double t) {
        return t * ExponentialSqueeze.mean(-slope * t);
    }

    /** Returns the standard deviation after the time whose {@link #effectiveTime} is given. */
    double deviation(double effectiveTime) {
        return Math.sqrt(effectiveTime * (1 + slope * effectiveTime / 2));
    }

    /**
     * Returns where paths from a core stay for the time t, but for a probability of 2⁻⁶⁰. The noise is e^(slope·t)
     * times a time-changed Brownian motion. So by the reflection principle, in each brief step it passes z standard
     * deviations with probability under 2·exp(−z²e^(−2·BRIEF)/2), and z allows for the sum over all steps.
     */
    Interval reach(Interval core, double t) {
        double steps = 1 + Math.abs(slope) * t / BRIEF;
        double z = Math.sqrt(2 * (61 * StrictMath.log(2) + StrictMath.log(steps))) * StrictMath.exp(BRIEF);
        double effectiveTime = effectiveTime(t);
        return core.hull(core.map(y -> y + drift(y) * effectiveTime)).widened(z * deviation(effectiveTime));
    }
}
