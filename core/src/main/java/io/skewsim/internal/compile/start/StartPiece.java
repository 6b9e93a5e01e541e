package io.skewsim.internal.compile.start;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Quadrature;
import java.io.Serializable;

/** A span on which a start's density is smooth, with bounds on it. One of no width is an atom. */
public final class StartPiece implements Serializable {
    private static final long serialVersionUID = 1;

    final StartDensity density;
    final Interval bounds;
    final double mass;
    private final Interval offsets;

    StartPiece(StartDensity density, Interval offsets) {
        this.density = density;
        this.offsets = offsets;
        bounds = density.range(offsets.inside());
        mass = Quadrature.gauss(density::at, offsets);
    }

    /** An atom at the density's base. */
    StartPiece(StartDensity density, double mass) {
        this.density = density;
        this.mass = mass;
        offsets = Interval.ZERO;
        bounds = Interval.ZERO;
    }

    public double base() {
        return density.base();
    }

    /** The extent, as offsets from the base. */
    public Interval offsets() {
        return offsets;
    }

    /** The extent in x. */
    public Interval span() {
        return offsets.plus(base());
    }

    /** The density at an offset. Like {@link #mass}, it is not normalised. */
    public double density(double offset) {
        return density.at(offsets.inside().clamp(offset));
    }

    public double mass() {
        return mass;
    }

    /** The mass under its upper bound. */
    double envelope() {
        return offsets.width() == 0 ? mass : Math.max(0, bounds.upper()) * offsets.width();
    }
}
