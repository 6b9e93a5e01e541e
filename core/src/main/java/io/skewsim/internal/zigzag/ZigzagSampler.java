package io.skewsim.internal.zigzag;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.variate.Randomness;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The walk where at most one interface or wall, the centre, is within reach. One ring rate κ²/2 then serves the whole
 * range, and the moves join into a zigzag whose rings need no times of their own.
 */
public final class ZigzagSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** In units of 1/√T: keeps κ + c away from 0. */
    private static final double MARGIN = 0.1;

    /** The largest κ²T, which is about the number of turns in a draw. Beyond it their rounding errors would add up. */
    private static final double MOST_TURNS = 1e6;

    final Tables tables;
    final double[] times;
    final Junction centre;
    final double kappa;

    /** Below the centre and above it; null beyond a wall. */
    final TurnRates[] sides = new TurnRates[2];

    /** The mean local time of a stay at the centre, 1/(κ + θ). */
    final double meanStay;

    /** The probability that such a stay ends in a move up, (1 + β)/2 · (κ + c₊)/(κ + θ). */
    final double leavingUp;

    private record Survey(Flank flank, List<Flank.Cell> cells) {}

    private ZigzagSampler(Tables tables, double[] times, Junction centre, List<Survey> surveys, double kappa) {
        this.tables = tables;
        this.times = times.clone();
        this.centre = centre;
        this.kappa = kappa;
        double[] leaving = new double[2];
        for (Survey survey : surveys) {
            int direction = survey.flank.direction();
            int side = (direction + 1) / 2;
            sides[side] = new TurnRates(survey.flank, survey.cells, kappa);
            leaving[side] = (1 + direction * centre.skewness()) / 2 * (kappa + survey.flank.drift(0));
        }
        meanStay = 1 / (leaving[0] + leaving[1]);
        leavingUp = leaving[1] / (leaving[0] + leaving[1]);
    }

    /** Empty if several interfaces or walls are within reach, or the drift is too strong for one ring rate. */
    public static Optional<PathSampler> of(Tables tables, double[] times) {
        int[] reachable = IntStream.rangeClosed(0, tables.layerCount())
                .filter(i -> tables.junction(i).kind() != Junction.Kind.OUT_OF_REACH)
                .toArray();
        if (reachable.length > 1) {
            return Optional.empty();
        }
        double start = tables.start().middle();
        Junction centre = reachable.length == 1
                ? tables.junction(reachable[0])
                : new Junction(Junction.Kind.INTERFACE, start, tables.toY(start), 0, 0, -1, 0);
        List<Survey> surveys = new ArrayList<>();
        double least = 0;
        for (Flank flank : List.of(
                Flank.of(-1, centre.y(), tables.layer(0)),
                Flank.of(1, centre.y(), tables.layer(tables.layerCount() - 1)))) {
            if (flank.length() > 0) {
                List<Flank.Cell> cells = flank.cells();
                surveys.add(new Survey(flank, cells));
                least = cells.stream().mapToDouble(ZigzagSampler::leastKappa).reduce(least, Math::max);
            }
        }
        double horizon = times[times.length - 1];
        double kappa = least + MARGIN / Math.sqrt(horizon);
        return kappa * kappa * horizon <= MOST_TURNS
                ? Optional.of(new ZigzagSampler(tables, times, centre, surveys, kappa))
                : Optional.empty();
    }

    private static double leastKappa(Flank.Cell cell) {
        return Math.max(
                -cell.drift().lower(), Math.sqrt(2 * Math.max(0, cell.phi().upper())));
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new ZigzagStream(this, random, localTime);
    }
}
