package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How to move from inside a layer: Brownian motion with drift c, stopped at a ring, at a time limit or at an end of a
 * fixed interval. With D = B − cy, a move that ends at y is accepted with probability e^D(y) / S, times
 * 1 − (φ(y) − c²/2)/λ if it ended on a ring.
 */
final class Zone implements Serializable {
    private static final long serialVersionUID = 1;

    final double lower;
    final double upper;
    final double referenceDrift;
    final double ringRate;
    final double meanRingTime;

    /** The image series for the exit converge fast up to this time. */
    final double longestMove;

    /** By side, lower then upper: the end, the junction there if any, and the probability of accepting an exit by it. */
    final double[] ends;

    final int[] endJunctions;
    final double[] endAcceptance;

    private final Layer.View view;
    private final double logCeiling;
    private final double cellsPerUnit;

    /** For each cell: bounds on the acceptance probability without a ring, then with one. */
    private final double[] squeezes;

    Zone(
            int layerIndex,
            Layer.View view,
            Interval domain,
            double referenceDrift,
            double ringRate,
            Layer.Bounds[] cells) {

        this.view = view;
        this.referenceDrift = referenceDrift;
        this.ringRate = ringRate;
        lower = domain.lower();
        upper = domain.upper();
        meanRingTime = 1 / ringRate;
        longestMove = 0.5 * domain.width() * domain.width();
        logCeiling = logCeiling(cells, ringRate);
        ends = new double[] {lower, upper};
        endJunctions = new int[] {
            lower == view.layer().lower() ? layerIndex : Walker.INSIDE_A_LAYER,
            upper == view.layer().upper() ? layerIndex + 1 : Walker.INSIDE_A_LAYER
        };
        endAcceptance = Arrays.stream(ends)
                .map(end -> StrictMath.exp(view.potential(end) - logCeiling))
                .toArray();
        cellsPerUnit = cells.length / domain.width();
        squeezes = new double[4 * cells.length + 4];
        for (int i = 0; i <= cells.length; i++) { // the spare cell serves y = upper
            Layer.Bounds cell = cells[Math.min(i, cells.length - 1)];
            Interval plain = cell.potential().map(potential -> StrictMath.exp(potential - logCeiling));
            Interval ring = plain.times(RingClock.weight(cell.phi(), ringRate));
            System.arraycopy(
                    new double[] {plain.lower(), plain.upper(), ring.lower(), ring.upper()}, 0, squeezes, 4 * i, 4);
        }
    }

    static Layer.Bounds[] cells(Layer.View view, Interval domain, int count) {
        Layer.Bounds[] cells = new Layer.Bounds[count];
        double width = domain.width() / count;
        Arrays.setAll(cells, i -> view.bounds(domain.lower() + i * width, domain.lower() + (i + 1) * width));
        return cells;
    }

    /** log S. */
    static double logCeiling(Layer.Bounds[] cells, double ringRate) {
        double ceiling = Double.NEGATIVE_INFINITY;
        for (Layer.Bounds cell : cells) {
            double ring = RingClock.weight(cell.phi(), ringRate).upper();
            ceiling = Math.max(ceiling, cell.potential().upper() + (ring > 1 ? StrictMath.log(ring) : 0));
        }
        return ceiling;
    }

    /** Whether a move that ends inside the interval is accepted, given a uniform u; {@code ring} is 1 or 0. */
    boolean accepts(double y, int ring, double u) {
        int at = 4 * (int) ((y - lower) * cellsPerUnit) + 2 * ring;
        return u < squeezes[at] || (u < squeezes[at + 1] && u < acceptance(y, ring == 1));
    }

    private double acceptance(double y, boolean ring) {
        return RingClock.checked(Math.exp(view.potential(y) - logCeiling) * (ring ? 1 - view.phi(y) / ringRate : 1));
    }
}
