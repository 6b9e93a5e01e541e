package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.numeric.Side;
import java.io.Serializable;

/**
 * One side of a junction, with positions given by their distance from it. Beyond an end of the range its length is 0.
 *
 * @param origin the junction's position in the region's y
 */
public record JunctionSide(Side side, double sign, int regionIndex, Region region, double origin)
        implements Serializable {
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
