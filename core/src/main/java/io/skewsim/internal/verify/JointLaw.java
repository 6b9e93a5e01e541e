package io.skewsim.internal.verify;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Transitions;
import io.skewsim.internal.verify.solver.Law;
import io.skewsim.internal.verify.solver.Solution;
import io.skewsim.internal.verify.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Pearson's test of a run's {@link Transitions} for one pair of times. The solver follows each class from the first. */
record JointLaw(OptionalDouble p, double solverError) {
    static JointLaw test(Summary summary, int pair, Solver solver, Solution solution) {
        List<Integer> times = Transitions.times(summary.times().size());
        int first = times.get(pair);
        int second = times.get(pair + 1);
        Law earlier = solution.at(summary.times().get(first));
        double time = summary.times().get(second);
        List<GoodnessOfFit.Outcome> outcomes = new ArrayList<>();
        double error = 0;
        for (int from = 0; from < Transitions.LIVE_CLASSES; from++) {
            Solution onward = solver.after(earlier, summary.spanOfClass(first, from), time);
            error = Math.max(error, onward.error());
            Law later = onward.at(time);
            for (int to = 0; to < Transitions.LIVE_CLASSES; to++) {
                outcomes.add(new GoodnessOfFit.Outcome(
                        summary.transitions(pair, from, to), later.alive(summary.spanOfClass(second, to))));
            }
            for (Side wall : Side.BOTH) {
                int ended = Transitions.classOf(Fate.absorbed(wall));
                outcomes.add(new GoodnessOfFit.Outcome(
                        summary.transitions(pair, from, ended),
                        Fate.EXITS.stream()
                                .filter(exit -> Transitions.classOf(exit) == ended)
                                .mapToDouble(later::ended)
                                .sum()));
            }
        }
        for (Fate exit : Fate.EXITS) {
            outcomes.add(new GoodnessOfFit.Outcome(summary.ended(first, exit), earlier.ended(exit)));
        }
        return new JointLaw(GoodnessOfFit.chiSquared(outcomes, error + solution.error()), error + solution.error());
    }
}
