package io.skewsim.internal.check;

import io.skewsim.internal.check.GoodnessOfFit.Category;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Bin;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** The tests of where a run's paths are at one of its times, from their counts in bins. */
public final class PositionFit {
    private final Summary summary;
    private final int index;
    private final SolvedLaw law;
    private final double solverError;

    /** For the run's time of this index. */
    PositionFit(Summary summary, int index, Solution solution) {
        this.summary = summary;
        this.index = index;
        law = solution.at(summary.times().get(index));
        solverError = solution.error();
    }

    List<Check.Test> tests() {
        List<Check.Test> tests = new ArrayList<>();
        // In the end only the exits have counts, and Pearson's test needs two.
        if (Double.isFinite(law.time()) || summary.equation().exits().size() > 1) {
            tests.add(new Check.Test(
                    "histogram",
                    law.time(),
                    GoodnessOfFit.chiSquared(outcomes(summary, index, summary.histogram(index), law), solverError)));
        }
        tests.add(byLargestGap("distribution function", largestGap(summary, index, law)));
        if (summary.equation().scatters()) {
            tests.add(byLargestGap(
                    summary.equation().hasMovingWall() ? "places of exit" : "places of death",
                    GoodnessOfFit.largestGap(placesOfEnding())));
        }
        return tests;
    }

    /** For the slices, which are too many for Pearson's test to have much power. */
    private Check.Test byLargestGap(String name, double gap) {
        return new Check.Test(
                name, law.time(), OptionalDouble.of(GoodnessOfFit.gapProbability(gap, summary.draws(), solverError)));
    }

    /** The slices of the paths that were killed or met a moving wall, and then all other paths together. */
    private List<Category> placesOfEnding() {
        List<Category> outcomes = outcomes(summary.endedBins(index), law::deadBelow);
        List<Fate> scattered =
                Fate.EXITS.stream().filter(summary.equation()::scatters).toList();
        outcomes.add(new Category(
                summary.draws()
                        - scattered.stream()
                                .mapToLong(exit -> summary.ended(index, exit))
                                .sum(),
                1 - scattered.stream().mapToDouble(law::ended).sum()));
        return outcomes;
    }

    /** The largest gap between the distribution functions of a run and of the solver, at the run's time of this index. */
    public static double largestGap(Summary summary, int time, SolvedLaw law) {
        return GoodnessOfFit.largestGap(outcomes(summary, time, summary.slices(time), law));
    }

    /** The live paths in each bin, after those that the lower wall has absorbed and before those of the other exits. */
    private static List<Category> outcomes(Summary summary, int time, List<Bin> bins, SolvedLaw law) {
        List<Category> outcomes = outcomes(bins, law::aliveBelow);
        for (Fate exit : Fate.EXITS) {
            outcomes.add(
                    exit == Fate.ABSORBED_LOWER ? 0 : outcomes.size(),
                    new Category(summary.ended(time, exit), law.ended(exit)));
        }
        return outcomes;
    }

    private static List<Category> outcomes(List<Bin> bins, DoubleUnaryOperator massBelow) {
        List<Category> outcomes = new ArrayList<>();
        double below = massBelow.applyAsDouble(bins.get(0).lower());
        for (Bin bin : bins) {
            double upTo = massBelow.applyAsDouble(bin.upper());
            outcomes.add(new Category(bin.count(), upTo - below));
            below = upTo;
        }
        return outcomes;
    }
}
