package io.skewsim.internal.solver;

import io.skewsim.internal.numeric.Bisection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The paths that are still alive when a solution with no horizon stops. However few they are, they may carry much of a mean.
 *
 * <p>When a share ε is alive, what they have yet to add to E|f| goes as ε^α. If they die at the rate λ while f grows at the rate g,
 * then α = 1 − g/λ; if P(exit time &gt; t) goes as t^(−p), the time alive has α = 1 − 1/p. So α is 1 for a bounded f, and the mean
 * is finite only if α &gt; 0. It is fitted to what E|f| gained in the last two periods of the solution.
 */
final class SurvivingTail {
    /** Those of a law at a finite time, which counts its live paths. */
    static final SurvivingTail NONE = new SurvivingTail(List.of());

    /** Over each of the two periods, the share alive falls by this factor or more. */
    private static final double LEAST_FALL = 100;
    /** If the last period began with more alive than this, the paths end all at once, and leave no tail to fit. */
    private static final double SUDDEN = 1e-5;
    /** A smaller α cannot be told from 0. */
    private static final double LEAST_EXPONENT = 0.01;
    /** The power law holds only in the limit, so what it gives is doubled. */
    private static final double MARGIN = 2;

    /** The law of the paths that had ended by some time, and the share that had not. */
    record Checkpoint(SolvedLaw ended, double alive) {}

    /** The ends of the two periods, the latest first; fewer if the paths ended too fast. */
    private final List<Checkpoint> ends = new ArrayList<>();

    /** From checkpoints in the order of time. */
    SurvivingTail(List<Checkpoint> checkpoints) {
        for (int i = checkpoints.size() - 1; i >= 0 && ends.size() < 3; i--) {
            if (ends.isEmpty() || checkpoints.get(i).alive > LEAST_FALL * alive(ends.size() - 1)) {
                ends.add(checkpoints.get(i));
            }
        }
    }

    private double alive(int end) {
        return ends.get(end).alive;
    }

    /** α for a size such as E|f|, from 0 if it may be infinite to 1. */
    double exponent(ToDoubleFunction<SolvedLaw> size) {
        if (ends.size() < 3 || alive(1) > SUDDEN) {
            return 1;
        }
        double[] sizes = ends.stream().map(Checkpoint::ended).mapToDouble(size).toArray();
        double lastGain = Math.abs(sizes[0] - sizes[1]);
        if (!(lastGain > Solution.ROUNDING * Math.abs(sizes[0]))) {
            return 1;
        }
        double observed = lastGain / Math.abs(sizes[1] - sizes[2]);
        // The ratio of the two gains under a given α, which falls as α rises.
        DoubleUnaryOperator ratio =
                alpha -> (1 - Math.pow(alive(0) / alive(1), alpha)) / (Math.pow(alive(2) / alive(1), alpha) - 1);
        return observed >= ratio.applyAsDouble(LEAST_EXPONENT)
                ? 0
                : Bisection.turn(LEAST_EXPONENT, 1, alpha -> ratio.applyAsDouble(alpha) > observed)
                        .lower();
    }

    /** How far they may yet move a quantity that rests on a size: its last gain times the sum of a geometric series. */
    double remainder(ToDoubleFunction<SolvedLaw> quantity, ToDoubleFunction<SolvedLaw> size) {
        if (ends.size() < 2) {
            return 0;
        }
        double exponent = exponent(size);
        double gain = Math.abs(quantity.applyAsDouble(ends.get(0).ended) - quantity.applyAsDouble(ends.get(1).ended));
        return exponent == 0 ? Double.POSITIVE_INFINITY : MARGIN * gain / (Math.pow(alive(1) / alive(0), exponent) - 1);
    }
}
