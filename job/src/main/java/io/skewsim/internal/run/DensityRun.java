package io.skewsim.internal.run;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile.Request;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SolverAccuracy;
import io.skewsim.internal.result.tables.ClockTimes;
import io.skewsim.internal.result.tables.SolverExitTable;
import io.skewsim.internal.result.tables.SolverTables;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Payoff;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.HistogramEdges;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Solves the forward equation and writes the law. It needs no Spark. */
public final class DensityRun {
    private static final long MOST_CELLS_OVER_TIMES = 200_000;
    private static final double HIDDEN_TAIL = 1e-7;

    /**
     * The law of the exit times takes a second solution, so it is found only if this share of the paths end. With
     * fewer, the report would not open on it.
     */
    private static final double FEWEST_ENDED = 0.1;

    private final Request request;
    private final Equation equation;
    private final ForwardSolver solver;

    /** Refuses a model that the solver cannot take. */
    public DensityRun(Request request) {
        this.request = request;
        equation = request.equation();
        double[] times = request.settings().times().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        solver = new ForwardSolver(equation, times);
        Mesh mesh = solver.domain().mesh();
        long elements = Math.max(
                20,
                Math.min(
                        ForwardSolver.MOST_ELEMENTS + mesh.layers().size(),
                        mesh.cells().size()));
        if (times.length * elements > MOST_CELLS_OVER_TIMES) {
            throw new InvalidInputException(
                    equation.placeOf("times") + ": the solver keeps the law on every cell of the model at"
                            + " each time, and that is over its limit of 200,000; give fewer times");
        }
    }

    public Results execute(CommandContext context) throws IOException {
        return OneShotResults.publish(
                context, () -> solve(Manifest.begin(ResultKind.DENSITY, equation, context.command()), true));
    }

    /** Solves a case of a sweep, which has no report to show the exit times in. */
    public Results solveAsCase() {
        return solve(new Manifest(), false);
    }

    private Results solve(Manifest manifest, boolean withExits) {
        long began = System.nanoTime();
        Solution solution = solver.settle(SolverTables.sizes(equation, solver.origin()));

        solver.domain().cautions(request).forEach(manifest::addCaution);
        Payoff.uncovered(equation)
                .ifPresent(names -> manifest.addCaution(
                        "the expectations " + names + " need more of a path than x, t and alive; use run"));
        if (request.settings().extremes()) {
            manifest.addCaution("density gives no maximum or minimum; use run");
        }
        manifest.setSolver(SolverAccuracy.of(solution.error()));
        List<ResultTable> tables = new ArrayList<>(List.of(
                SolverTables.density(
                        equation, solution.laws(), law -> HistogramEdges.of(equation, request.settings(), bulk(law))),
                SolverTables.moments(equation, solution),
                SolverTables.expectations(equation, solution)));
        SolvedLaw last = solution.at(equation.horizon());
        if (withExits && last.alive() < 1 - FEWEST_ENDED && solution.error() <= Solution.TOLERANCE) {
            SolverExitTable.of(equation, last).ifPresent(tables::add);
        }
        manifest.setSeconds(Manifest.Phase.TOTAL, Durations.secondsSince(began));
        return Results.of(manifest, ClockTimes.of(tables, equation.timeline()));
    }

    /** The range of the live paths without their far tails, or the solver's whole span if hardly any is alive. */
    private static Interval bulk(SolvedLaw law) {
        Interval bulk = new Interval(aliveQuantile(law, HIDDEN_TAIL), aliveQuantile(law, 1 - HIDDEN_TAIL));
        return bulk.width() > 0 && law.aliveBelow(law.span().upper()) > HIDDEN_TAIL ? bulk : law.span();
    }

    /**
     * A quantile of the live paths, found by bisection. One near the end of the solver's span is moved out to that end.
     */
    private static double aliveQuantile(SolvedLaw law, double p) {
        Interval span = law.span();
        double target = p * law.aliveBelow(span.upper());
        Interval bracket = span;
        for (int i = 0; i < 80; i++) {
            boolean below = law.aliveBelow(bracket.middle()) < target;
            bracket = below
                    ? new Interval(bracket.middle(), bracket.upper())
                    : new Interval(bracket.lower(), bracket.middle());
        }
        double end = p < 0.5 ? span.lower() : span.upper();
        return Math.abs(bracket.middle() - end) < 0.01 * Math.abs(law.mean() - end) ? end : bracket.middle();
    }
}
