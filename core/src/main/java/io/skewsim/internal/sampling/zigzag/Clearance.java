package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.chain.Region;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How long a path on the flanks of a centre keeps clear of the junctions at their far ends, but for a probability of 2⁻⁵⁶.
 * It gets to one at the distance d by the time t with probability under 6·exp(ΔB − t·inf φ − d²/2t), if d/t is at least
 * twice |b̂| at the centre: docs/methods/zigzag.md has the proof.
 */
final class Clearance implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int STRIPS = 128;

    /** For two ends together. */
    private static final double EXPONENT = StrictMath.log(12 * 0x1p56);

    private final Fork centre;

    /** By {@link Side#index}, and then by the distance from the centre; a spare one serves the very end. */
    private final double[][] times = new double[2][STRIPS + 1];

    private final double[] stripsPerUnit = new double[2];

    Clearance(Fork centre, List<Side> bounded) {
        this.centre = centre;
        List<Side> open = Side.BOTH.stream()
                .filter(side -> centre.flank(side).length() > 0)
                .toList();
        Map<Side, List<Bounds>> strips = new EnumMap<>(Side.class);
        open.forEach(side -> strips.put(
                side,
                view(side)
                        .strips(
                                centre.flank(side).origin(),
                                side.sign() * centre.flank(side).length() / STRIPS,
                                STRIPS)));
        double growth = Math.max(
                0,
                -Bounds.over(strips.values().stream().flatMap(List::stream).toList())
                        .phi()
                        .lower());
        for (Side side : open) {
            double width = centre.flank(side).length() / STRIPS;
            stripsPerUnit[side.index()] = 1 / width;
            for (int i = 0; i < STRIPS; i++) {
                Interval span = new Interval(i * width, (i + 1) * width);
                double potential = strips.get(side).get(i).potential().lower();
                times[side.index()][i] = bounded.stream()
                        .mapToDouble(end -> time(end, end == side ? span.upper() : -span.lower(), potential, growth))
                        .min()
                        .orElseThrow();
            }
        }
    }

    private Region.View view(Side side) {
        return centre.flank(side).region().view(0, centre.flank(side).origin());
    }

    /** Solves d²/2t − growth·t = exponent, from a place that lies so far toward an end. */
    private double time(Side end, double toward, double potential, double growth) {
        Flank flank = centre.flank(end);
        double distance = Math.max(0, flank.length() - toward);
        double exponent = Math.max(1, EXPONENT + view(end).potential(flank.y(flank.length())) - potential);
        double time =
                distance * distance / (exponent + Math.sqrt(exponent * exponent + 2 * growth * distance * distance));
        return 2 * Math.abs(flank.outwardDrift(0)) * time > distance
                ? distance / (2 * Math.abs(flank.outwardDrift(0)))
                : time;
    }

    /** Those whose flank ends in a junction that a path can get to. */
    static List<Side> boundedSides(Chain chain, Fork centre) {
        return Side.BOTH.stream()
                .filter(side -> centre.flank(side).length() > 0
                        && !(chain.junction(centre.flank(side).regionIndex() + side.index())
                                instanceof Junction.OutOfReach))
                .toList();
    }

    /** As if there were no drift, from a signed distance. */
    static double roughly(Chain chain, Fork centre, double offset) {
        return boundedSides(chain, centre).stream()
                .mapToDouble(end -> centre.flank(end).length() - end.sign() * offset)
                .map(distance -> distance * distance / (2 * EXPONENT))
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    /** By {@link Side#index}. */
    double from(int side, double distance) {
        return times[side][Math.min(STRIPS, (int) (distance * stripsPerUnit[side]))];
    }
}
