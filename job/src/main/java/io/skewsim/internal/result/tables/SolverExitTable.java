package io.skewsim.internal.result.tables;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.HistogramEdges;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The table exits/ of {@code density}: the law of the exit times, from a second solution at many times. */
public final class SolverExitTable {
    private static final int BINS = 120;
    /** The equal bins cover this multiple of the mean time alive, and one more bin takes the rest. */
    private static final double LIFETIMES = 6;
    /** A tenth of the solver's usual limit, since the table is only an extra. */
    private static final double WORK = 1e6;

    private record Row(Fate exit, double lower, double upper, double probability) {}

    private SolverExitTable() {}

    /**
     * The table, given the law at the horizon. Empty if the solver cannot reach its usual accuracy within
     * {@link #WORK}.
     */
    public static Optional<ResultTable> of(Equation equation, SolvedLaw last) {
        double end = Math.min(equation.horizon(), Double.parseDouble(NumberText.show(LIFETIMES * last.timeAlive(), 2)));
        if (!(end > 0)) {
            return Optional.empty();
        }
        try {
            double[] times =
                    HistogramEdges.equal(new Interval(0, end), BINS).skip(1).toArray();
            return Optional.of(new ForwardSolver(equation, times, WORK).solve())
                    .filter(solution -> solution.error() <= Solution.TOLERANCE)
                    .map(solution -> table(equation, solution, last));
        } catch (InvalidInputException e) { // so early a first time may need a finer mesh than there can be
            return Optional.empty();
        }
    }

    private static ResultTable table(Equation equation, Solution solution, SolvedLaw last) {
        List<SolvedLaw> laws = new ArrayList<>(solution.laws());
        if (laws.get(laws.size() - 1).time() < last.time()) {
            laws.add(last);
        }
        List<Row> rows = new ArrayList<>();
        for (Fate exit : equation.exits()) {
            double time = 0;
            double ended = 0;
            for (SolvedLaw law : laws) {
                rows.add(new Row(exit, time, law.time(), law.ended(exit) - ended));
                time = law.time();
                ended = law.ended(exit);
            }
        }
        return ResultTable.of(TableNames.EXITS, rows)
                .real("wall", row -> RunTables.wallOf(row.exit, equation))
                .real(ColumnNames.LOWER, Row::lower)
                .real(ColumnNames.UPPER, Row::upper)
                .real(ColumnNames.PROBABILITY, Row::probability)
                .text(ColumnNames.SIDE, row -> row.exit.key())
                .build();
    }
}
