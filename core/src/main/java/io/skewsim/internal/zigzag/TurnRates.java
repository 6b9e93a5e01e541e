package io.skewsim.internal.zigzag;

import io.skewsim.SamplingException;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The rates, for each unit of distance, at which the zigzag turns on one flank: κ + c while it heads in, and
 * (κ² − 2φ)/(κ + c) while it heads out. Turns are drawn by thinning, under ceilings that are constant on bands.
 */
final class TurnRates implements Serializable {
    static final int HEADING_IN = 0;
    static final int HEADING_OUT = 1;

    private static final long serialVersionUID = 1;

    /** A band ends when crossing it both ways wastes this many proposals, which is what its edge costs. */
    private static final double WASTE = 2;

    /** Distances from the centre, with a ceiling on each rate and its inverse. */
    record Band(double inner, double outer, double ceilingIn, double ceilingOut, double strideIn, double strideOut)
            implements Serializable {}

    final Flank flank;
    final Band[] bands;

    private final double kappa;
    private final double cellsPerUnit;

    /** For each cell: bounds on the rate when heading in, then when heading out. */
    private final double[] squeezes = new double[4 * Flank.CELLS + 4];

    /** Needs κ² > 2φ and κ + c > 0 on all the cells. */
    TurnRates(Flank flank, List<Flank.Cell> cells, double kappa) {
        this.flank = flank;
        this.kappa = kappa;
        cellsPerUnit = Flank.CELLS / flank.length();
        for (int i = 0; i <= Flank.CELLS; i++) { // the spare cell serves the far end
            Flank.Cell cell = cells.get(Math.min(i, Flank.CELLS - 1));
            Interval in = cell.drift().plus(kappa);
            Interval out = cell.phi().times(-2).plus(kappa * kappa).over(in);
            System.arraycopy(new double[] {in.lower(), in.upper(), out.lower(), out.upper()}, 0, squeezes, 4 * i, 4);
        }
        List<Band> found = new ArrayList<>();
        for (int first = 0; first < Flank.CELLS; ) {
            first = addBand(first, found);
        }
        bands = found.toArray(Band[]::new);
    }

    /** Returns the cell after the band. */
    private int addBand(int first, List<Band> found) {
        double in = 0;
        double out = 0;
        double needed = 0;
        int end = first;
        for (; end < Flank.CELLS; end++) {
            double widerIn = Math.max(in, squeezes[4 * end + 1]);
            double widerOut = Math.max(out, squeezes[4 * end + 3]);
            needed += squeezes[4 * end + 1] + squeezes[4 * end + 3];
            if ((widerIn + widerOut) * (end + 1 - first) - needed > WASTE * cellsPerUnit) {
                break;
            }
            in = widerIn;
            out = widerOut;
        }
        found.add(new Band(first / cellsPerUnit, end / cellsPerUnit, in, out, 1 / in, 1 / out));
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

    /** Whether a mark, uniform under the band's ceiling, lies under the rate. */
    boolean turns(int heading, double distance, double mark) {
        int at = 4 * (int) (distance * cellsPerUnit) + 2 * heading;
        return mark < squeezes[at] || (mark < squeezes[at + 1] && mark < rate(heading, distance, at));
    }

    private double rate(int heading, double distance, int at) {
        double in = kappa + flank.drift(distance);
        double rate = heading == HEADING_IN ? in : (kappa * kappa - 2 * flank.phi(distance)) / in;
        if (!(rate >= 0 && rate <= squeezes[at + 1] + 1e-6 * (kappa + rate))) {
            throw new SamplingException("a turning rate left its bounds; please report the model");
        }
        return rate;
    }
}
