package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Locator;
import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.variate.Randomness;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a move from an interface lands, given R = |Y − z| + L when it stops. The reference makes the distance u uniform
 * on (0, R) and the weight is g(u)·exp(−θR), so u is drawn from a step envelope of g cut at R, and only the mean weight
 * M(R) = exp(−θR) ∫₀ᴿ g / R, which is near 1, is left to rejection. Lengths here are in cells.
 */
final class Landing implements Serializable {
    private static final long serialVersionUID = 1;

    private final BallSide below;
    private final BallSide above;
    private final double ringRate;
    private final double cellWidth;
    private final double thetaPerCell;
    private final int cells;

    /** The envelope's mass before each cell. */
    private final double[] cumulative;

    /** For each cell: the lower bound and the envelope below the interface, then above it. */
    private final double[] heights;

    /** For each cell: bounds on M. */
    private final double[] meanWeights;

    private final Locator locator;
    private final double largestMeanWeight;

    /** Bounds on both sides of a ball, cell by cell. */
    record Survey(
            BallSide below,
            BallSide above,
            double radius,
            List<Layer.Bounds> belowCells,
            List<Layer.Bounds> aboveCells) {
        static Survey of(BallSide below, BallSide above, double radius, int cells) {
            return new Survey(below, above, radius, below.cells(radius, cells), above.cells(radius, cells));
        }

        Layer.Bounds overall() {
            return Stream.concat(belowCells.stream(), aboveCells.stream())
                    .reduce(Layer.Bounds::hull)
                    .orElseThrow();
        }
    }

    /** A ring rate of NaN stands for the moves that end without a ring. */
    Landing(Survey survey, double ringRate) {
        below = survey.below;
        above = survey.above;
        this.ringRate = ringRate;
        cells = Math.max(survey.belowCells.size(), survey.aboveCells.size());
        cellWidth = survey.radius / cells;
        thetaPerCell = below.theta() * cellWidth;
        cumulative = new double[cells + 1];
        heights = new double[4 * cells];
        meanWeights = new double[2 * cells];
        double largest = 0;
        for (int i = 0; i < cells; i++) {
            Interval down = below.weight(survey.belowCells, i, ringRate);
            Interval up = above.weight(survey.aboveCells, i, ringRate);
            System.arraycopy(new double[] {down.lower(), down.upper(), up.lower(), up.upper()}, 0, heights, 4 * i, 4);
            cumulative[i + 1] = cumulative[i] + height(i);
            Interval mean = Interval.between(i == 0 ? height(0) : cumulative[i] / i, cumulative[i + 1] / (i + 1))
                    .times(new Interval(i, i + 1).map(r -> StrictMath.exp(-thetaPerCell * r)));
            meanWeights[2 * i] = mean.lower();
            meanWeights[2 * i + 1] = mean.upper();
            largest = Math.max(largest, mean.upper());
        }
        largestMeanWeight = largest;
        locator = new Locator(Arrays.copyOfRange(cumulative, 1, cells));
    }

    double largestMeanWeight() {
        return largestMeanWeight;
    }

    /**
     * The signed distance from the interface, or NaN if the move is rejected.
     *
     * @param fraction R over the radius
     * @param level uniform between 0 and a bound on M
     */
    double land(double fraction, double level, Randomness random) {
        double reach = fraction * cells;
        int last = Math.min((int) reach, cells - 1);
        double mass = cumulative[last] + (reach - last) * height(last);
        boolean accepted = level < meanWeights[2 * last]
                || (level < meanWeights[2 * last + 1] && level * reach < mass * Math.exp(-thetaPerCell * reach));
        if (!accepted) {
            return Double.NaN;
        }
        double target = mass * random.uniform();
        int cell = locator.rank(target);
        double height = height(cell);
        double distance = (cell + (target - cumulative[cell]) / height) * cellWidth;
        double mark = height * random.uniform();
        int side = 1 - Select.oneIfNegative(mark - heights[4 * cell + 1]);
        mark -= side * heights[4 * cell + 1];
        int at = 4 * cell + 2 * side;
        return mark < heights[at] || underWeight(side, distance, mark, heights[at + 1])
                ? (2 * side - 1) * distance
                : Double.NaN;
    }

    private boolean underWeight(int side, double distance, double mark, double envelope) {
        return envelope > 0
                && mark
                        < envelope
                                * RingClock.checked((side == 0 ? below : above).weight(distance, ringRate) / envelope);
    }

    private double height(int cell) {
        return heights[4 * cell + 1] + heights[4 * cell + 3];
    }
}
