package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.List;

/**
 * Enclosures of the potential and of φ of a {@link GirsanovWeight} on some span.
 *
 * @param leastRingRate an upper bound on φ plus the rate of killing, which the rate of a thinning clock must reach
 */
public record WeightBounds(Interval potential, Interval phi, double leastRingRate) implements Serializable {
    static WeightBounds of(Interval potential, Interval phi, Interval killing) {
        return new WeightBounds(potential, phi, phi.upper() + killing.upper());
    }

    public WeightBounds plus(double inPotential, double inPhi) {
        return new WeightBounds(potential.plus(inPotential), phi.plus(inPhi), leastRingRate + inPhi);
    }

    public static WeightBounds over(List<WeightBounds> parts) {
        return parts.stream().reduce(WeightBounds::hull).orElseThrow();
    }

    public WeightBounds hull(WeightBounds other) {
        return new WeightBounds(
                potential.hull(other.potential), phi.hull(other.phi), Math.max(leastRingRate, other.leastRingRate));
    }
}
