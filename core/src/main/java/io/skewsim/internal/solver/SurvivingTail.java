package io.skewsim.internal.solver;

import io.skewsim.internal.numeric.Bisection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The paths that are still alive when a solution with no horizon stops. However few, they may carry much of a mean.
 *
 * <p>When a share ε is alive, what they have yet to add to E|f| is taken to be Cε^α. If they die at the rate λ while f
 * grows at the rate g, then ε = e^(−λt) and the remainder goes as e^((g − λ)t), so α = 1 − g/λ. If ε = t^(−p), the
 * remainder of the time alive goes as t^(1 − p), so α = 1 − 1/p. For a bounded f, α is 1, and the mean is finite only
 * if α &gt; 0. The ratio of what E|f| gained between the last three snapshots does not depend on C, and gives α.
 */
final class SurvivingTail {
    /** For a law at a finite time, which counts its live paths and so leaves none out. */
    static final SurvivingTail NONE = new SurvivingTail(List.of());

    /** From one snapshot of the fit to the next, the share alive falls by this factor or more. */
    private static final double LEAST_FALL = 100;
    /**
     * If more than this was alive at the last snapshot but one, the paths end all at once and leave no tail to fit.
     */
    private static final double SUDDEN = 1e-5;
    /** A smaller α cannot be told from 0. */
    private static final double LEAST_EXPONENT = 0.01;
    /** The power law holds only in the limit, so what it gives is doubled. */
    private static final double MARGIN = 2;

    /** The law of the paths that had ended by some time, and the share that had not. */
    record Snapshot(SolvedLaw ended, double alive) {}

    /** The three snapshots of the fit, the latest first; fewer if the paths ended too fast. */
    private final List<Snapshot> ends = new ArrayList<>();

    /** The snapshots are given in the order of time. */
    SurvivingTail(List<Snapshot> snapshots) {
        for (int i = snapshots.size() - 1; i >= 0 && ends.size() < 3; i--) {
            if (ends.isEmpty() || snapshots.get(i).alive > LEAST_FALL * alive(ends.size() - 1)) {
                ends.add(snapshots.get(i));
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
        double[] sizes = ends.stream().map(Snapshot::ended).mapToDouble(size).toArray();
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

    /**
     * How far the survivors may yet move a quantity that rests on a size. Its last gain was C(ε₁^α − ε₀^α), so the
     * remainder Cε₀^α is that gain over (ε₁/ε₀)^α − 1.
     */
    double remainder(ToDoubleFunction<SolvedLaw> quantity, ToDoubleFunction<SolvedLaw> size) {
        if (ends.size() < 2) {
            return 0;
        }
        double exponent = exponent(size);
        double gain = Math.abs(quantity.applyAsDouble(ends.get(0).ended) - quantity.applyAsDouble(ends.get(1).ended));
        return exponent == 0 ? Double.POSITIVE_INFINITY : MARGIN * gain / (Math.pow(alive(1) / alive(0), exponent) - 1);
    }
}
