package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.numeric.Side;
import java.io.Serializable;

/** One side of a junction, by the distance from it. Beyond an end of the range its length is 0. */
public record JunctionSide(Side side, double sign, int regionIndex, Region region, double origin)
        implements Serializable {
    /** The origin is the junction in the region's y. */
    JunctionSide(Side side, int regionIndex, Region region, double origin) {
        this(side, side.sign(), regionIndex, region, origin);
    }

    public double length() {
        return sign * (region.end(side) - origin);
    }

    public double y(double distance) {
        return origin + sign * distance;
    }

    /** b, signed away from the junction. */
    public double outwardDrift(double distance) {
        return sign * region.drift(y(distance));
    }
}
