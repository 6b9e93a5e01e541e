package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.ExponentialSqueeze;
import java.io.Serializable;

/** The Ornstein-Uhlenbeck process with the drift {@code speed + slope·(y − anchor)}. */
record OrnsteinUhlenbeckProcess(double anchor, double speed, double slope) implements Serializable {
    /** Within a time in which the slope acts by no more than this, the noise is nearly a Brownian motion. */
    private static final double BRIEF = 0.02;

    /** The one whose drift is a region's at two points. */
    static OrnsteinUhlenbeckProcess through(Region region, Interval points) {
        double first = region.drift(points.lower());
        return new OrnsteinUhlenbeckProcess(
                points.lower(), first, (region.drift(points.upper()) - first) / points.width());
    }

    double drift(double y) {
        return speed + slope * (y - anchor);
    }

    /** (e^(slope·t) − 1)/slope: the mean travels as far in t as the drift at its start would in this time. */
    double effectiveTime(double t) {
        return t * ExponentialSqueeze.mean(-slope * t);
    }

    double deviation(double effectiveTime) {
        return Math.sqrt(effectiveTime * (1 + slope * effectiveTime / 2));
    }

    /**
     * Where paths from a core stay for a time, but for a probability of 2⁻⁶⁰. The noise is e^(slope·t) times a Brownian
     * motion, so in each of n brief periods it passes z deviations with probability under 2·exp(−z²e^(−2·BRIEF)/2).
     */
    Interval reach(Interval core, double t) {
        double steps = 1 + Math.abs(slope) * t / BRIEF;
        double z = Math.sqrt(2 * (61 * StrictMath.log(2) + StrictMath.log(steps))) * StrictMath.exp(BRIEF);
        double effectiveTime = effectiveTime(t);
        return core.hull(core.map(y -> y + drift(y) * effectiveTime)).widened(z * deviation(effectiveTime));
    }
}
