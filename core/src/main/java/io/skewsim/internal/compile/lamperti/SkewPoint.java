package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A skew junction with its two sides.
 *
 * @param theta θ = (1+β)/2 · b₊ − (1−β)/2 · b₋, the coefficient of local time in the weight
 */
public record SkewPoint(Junction.SkewBrownian junction, JunctionSide below, JunctionSide above, double theta)
        implements Serializable {
    static SkewPoint of(Junction.SkewBrownian junction, JunctionSide below, JunctionSide above) {
        return new SkewPoint(
                junction,
                below,
                above,
                junction.share(Side.UPPER) * above.outwardDrift(0)
                        + junction.share(Side.LOWER) * below.outwardDrift(0));
    }

    public JunctionSide side(Side side) {
        return side.pick(below, above);
    }

    /** The sides that lie within the working range. */
    public List<JunctionSide> openSides() {
        return Stream.of(below, above)
                .filter(junctionSide -> junctionSide.length() > 0)
                .toList();
    }

    /** (1 ± β)/2, the probability that an excursion goes to a side. */
    public double share(Side side) {
        return junction.share(side);
    }

    /** The signed distance from the junction to a position on either side. */
    public double offsetOf(int region, double y) {
        return y - (region == above.regionIndex() ? above : below).origin();
    }
}
