package io.skewsim.internal.compile.chain;

import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.List;

/**
 * Enclosures of B − cy and of φ − c²/2.
 *
 * @param leastRingRate bounds the latter plus the rate of killing
 */
public record Bounds(Interval potential, Interval phi, double leastRingRate) implements Serializable {
    static Bounds of(Interval potential, Interval phi, Interval killing) {
        return new Bounds(potential, phi, phi.upper() + killing.upper());
    }

    public Bounds plus(double inPotential, double inPhi) {
        return new Bounds(potential.plus(inPotential), phi.plus(inPhi), leastRingRate + inPhi);
    }

    public static Bounds over(List<Bounds> parts) {
        return parts.stream().reduce(Bounds::hull).orElseThrow();
    }

    public Bounds hull(Bounds other) {
        return new Bounds(
                potential.hull(other.potential), phi.hull(other.phi), Math.max(leastRingRate, other.leastRingRate));
    }
}
