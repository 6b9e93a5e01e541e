package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rates, for each unit of distance, at which the zigzag turns on one side of the centre. With b̂ the outward drift,
 * they are κ + b̂ while it heads in, and (κ² − 2φ)/(κ + b̂) while it heads out. Turns are drawn by thinning, under
 * ceilings that are constant on bands of strips.
 */
final class TurnRates implements Serializable {
    /** The curves of the squeeze. */
    static final int HEADING_IN = 0;

    static final int HEADING_OUT = 1;

    private static final long serialVersionUID = 1;

    /**
     * A band ends where crossing it both ways would waste this many proposals, since that is what an edge between bands
     * costs.
     */
    private static final double WASTE = 1;

    /** Enclosures of b̂ and φ. */
    record Strip(Interval drift, Interval phi) {}

    /**
     * A range of distances from the centre, with a ceiling on each rate. The mean step to a proposal is one over that
     * ceiling.
     */
    record Band(double inner, double outer, double ceilingIn, double ceilingOut, double meanStepIn, double meanStepOut)
            implements Serializable {}

    final JunctionSide junctionSide;
    final Band[] bands;

    /** The distance to the far end of this side, as the bands have rounded it. */
    final double length;

    final Squeeze squeeze;
    private final double stripsPerUnit;

    /** Needs κ² > 2φ and κ + b̂ > 0 on all the strips. */
    TurnRates(JunctionSide junctionSide, List<Strip> strips, double kappa) {
        this.junctionSide = junctionSide;
        stripsPerUnit = strips.size() / junctionSide.length();
        Region.View view = junctionSide.region().view(0, junctionSide.origin());
        Squeeze.Curve headingIn = new Squeeze.Curve(
                distance -> kappa + junctionSide.outwardDrift(distance),
                strips.stream().map(strip -> strip.drift.plus(kappa)).toList());
        Squeeze.Curve headingOut = new Squeeze.Curve(
                distance -> (kappa * kappa - 2 * view.phi(junctionSide.y(distance)))
                        / (kappa + junctionSide.outwardDrift(distance)),
                strips.stream()
                        .map(strip -> strip.phi.times(-2).plus(kappa * kappa).over(strip.drift.plus(kappa)))
                        .toList());
        squeeze = new Squeeze(0, stripsPerUnit, kappa, List.of(headingIn, headingOut));
        List<Band> found = new ArrayList<>();
        for (int first = 0; first < strips.size(); ) {
            first = addBand(first, found);
        }
        bands = found.toArray(Band[]::new);
        length = bands[bands.length - 1].outer;
    }

    static List<Strip> enclose(JunctionSide junctionSide, int count) {
        Region.View view = junctionSide.region().view(0, junctionSide.origin());
        double width = junctionSide.length() / count;
        return IntStream.range(0, count)
                .mapToObj(i -> Interval.between(junctionSide.y(i * width), junctionSide.y((i + 1) * width)))
                .map(span -> new Strip(
                        junctionSide
                                .region()
                                .driftBounds(span)
                                .times(junctionSide.side().sign()),
                        view.bounds(span.lower(), span.upper()).phi()))
                .toList();
    }

    /** Adds a band of at least one strip, and returns the index of the strip after it. */
    private int addBand(int first, List<Band> found) {
        double in = 0;
        double out = 0;
        double needed = 0;
        int end = first;
        for (; end < squeeze.strips(); end++) {
            double widerIn = Math.max(in, squeeze.upper(HEADING_IN, end));
            double widerOut = Math.max(out, squeeze.upper(HEADING_OUT, end));
            needed += squeeze.upper(HEADING_IN, end) + squeeze.upper(HEADING_OUT, end);
            if (end > first && (widerIn + widerOut) * (end + 1 - first) - needed > WASTE * stripsPerUnit) {
                break;
            }
            in = widerIn;
            out = widerOut;
        }
        found.add(new Band(first / stripsPerUnit, end / stripsPerUnit, in, out, 1 / in, 1 / out));
        return end;
    }

    int bandAt(double distance) {
        int low = 0;
        int high = bands.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (bands[middle].outer < distance) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
