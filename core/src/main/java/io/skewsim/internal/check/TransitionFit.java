package io.skewsim.internal.check;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.TransitionCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Pearson's test of a run's {@link TransitionCounts} for one pair of times. The solver follows the live paths of each
 * class from the first time to the second, which gives the chance of each pair of classes.
 */
record TransitionFit(OptionalDouble p, double solverError) {
    static TransitionFit test(Summary summary, int pair, ForwardSolver solver, Solution solution) {
        List<Integer> times = TransitionCounts.times(summary.times().size());
        int first = times.get(pair);
        int second = times.get(pair + 1);
        SolvedLaw earlier = solution.at(summary.times().get(first));
        double time = summary.times().get(second);
        List<GoodnessOfFit.Category> outcomes = new ArrayList<>();
        double error = 0;
        for (int from = 0; from < TransitionCounts.LIVE_CLASSES; from++) {
            Solution onward = solver.after(earlier, summary.spanOfClass(first, from), time);
            error = Math.max(error, onward.error());
            SolvedLaw later = onward.at(time);
            for (int to = 0; to < TransitionCounts.LIVE_CLASSES; to++) {
                outcomes.add(new GoodnessOfFit.Category(
                        summary.transitions(pair, from, to), later.alive(summary.spanOfClass(second, to))));
            }
            for (Side wall : Side.BOTH) {
                int ended = TransitionCounts.classOf(Fate.absorbed(wall));
                outcomes.add(new GoodnessOfFit.Category(
                        summary.transitions(pair, from, ended),
                        Fate.EXITS.stream()
                                .filter(exit -> TransitionCounts.classOf(exit) == ended)
                                .mapToDouble(later::ended)
                                .sum()));
            }
        }
        for (Fate exit : Fate.EXITS) {
            outcomes.add(new GoodnessOfFit.Category(summary.ended(first, exit), earlier.ended(exit)));
        }
        return new TransitionFit(
                GoodnessOfFit.chiSquared(outcomes, error + solution.error()), error + solution.error());
    }
}
