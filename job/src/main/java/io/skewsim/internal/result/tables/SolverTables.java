package io.skewsim.internal.result.tables;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Payoff;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Discontinuities;
import io.skewsim.internal.summary.HistogramEdges;
import io.skewsim.internal.summary.Observables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of the forward equation's solution. */
public final class SolverTables {
    private static final int FEWEST_POINTS = 100;

    /** The live paths have moments only if their share is this many times the solver's error in a probability. */
    private static final double FEWEST_ALIVE = 100;

    private static final List<Moment> MOMENTS = List.of(
            new Moment(ColumnNames.MEAN, 1, false, SolvedLaw::mean),
            new Moment("variance", 2, false, law -> law.centralMoment(2)),
            new Moment("skewness", 3, false, law -> law.centralMoment(3) / Math.pow(law.centralMoment(2), 1.5)),
            new Moment(
                    "excess_kurtosis", 4, false, law -> law.centralMoment(4) / Math.pow(law.centralMoment(2), 2) - 3));
    private static final List<Moment> LIVE_MOMENTS = List.of(
            new Moment(ColumnNames.LIVE_MEAN, 1, true, SolvedLaw::liveMean),
            new Moment(ColumnNames.LIVE_VARIANCE, 2, true, SolvedLaw::liveVariance));

    private record Moment(String name, int power, boolean live, ToDoubleFunction<SolvedLaw> value) {
        /**
         * Skewness and kurtosis divide by the variance, which is mere rounding once every path is at one wall, so then
         * they are undefined.
         */
        private boolean isDefined(Solution solution, SolvedLaw law) {
            boolean atOneWall = Side.BOTH.stream().anyMatch(side -> law.atom(side) > 1 - 10 * solution.error());
            return live ? law.alive() > FEWEST_ALIVE * solution.error() : power <= 2 || !atOneWall;
        }

        Payoff integrand(double origin) {
            SolvedLaw.Power integrand = new SolvedLaw.Power(origin, power);
            return live ? Payoff.whileAlive(integrand) : Payoff.of(integrand);
        }

        Mean of(Solution solution, SolvedLaw law) {
            return isDefined(solution, law)
                    ? Mean.of(law, name, value, solution.errorOf(law.time(), value, integrand(law.origin())))
                    : Mean.missing(law, name);
        }
    }

    /** The row at x holds the limit at {@code node}, which differs from x by rounding at most. */
    private record Point(SolvedLaw law, double x, double node, Side from) {}

    private record Mean(double time, String name, double value, double error) {
        /**
         * At an infinite time, a mean whose error has no bound gets no value, since that would only tell where the
         * solver stopped.
         */
        static Mean of(SolvedLaw law, String name, ToDoubleFunction<SolvedLaw> quantity, double error) {
            boolean diverges = Double.isInfinite(law.time()) && Double.isInfinite(error);
            return new Mean(law.time(), name, diverges ? ResultTable.NULL : quantity.applyAsDouble(law), error);
        }

        static Mean missing(SolvedLaw law, String name) {
            return new Mean(law.time(), name, ResultTable.NULL, ResultTable.NULL);
        }
    }

    private SolverTables() {}

    /**
     * The points at which a law is tabulated: the given edges, with more points if they are few. An interface, a wall
     * or any other jump has two, for the limits from each side.
     */
    private static List<Point> points(Equation equation, SolvedLaw law, double[] edges) {
        Interval range = new Interval(edges[0], edges[edges.length - 1]);
        Map<Double, Double> nodes = new HashMap<>();
        HistogramEdges.marks(equation).forEach(mark -> nodes.put(mark + 0.0, mark));
        Discontinuities.among(law.nodes(), equation, law.time())
                .forEach(node -> nodes.put(Discontinuities.asTyped(node) + 0.0, node));
        DoubleStream places = Stream.of(
                        Arrays.stream(edges),
                        edges.length >= FEWEST_POINTS
                                ? DoubleStream.empty()
                                : HistogramEdges.equal(range, 2 * FEWEST_POINTS),
                        nodes.keySet().stream().mapToDouble(x -> x).filter(range::contains))
                .flatMapToDouble(some -> some);
        List<Point> points = new ArrayList<>();
        for (double x : HistogramEdges.sorted(places)) {
            if (nodes.containsKey(x)) {
                points.add(new Point(law, x, nodes.get(x), Side.LOWER));
            }
            points.add(new Point(law, x, nodes.getOrDefault(x, x), Side.UPPER));
        }
        return points;
    }

    public static ResultTable density(Equation equation, List<SolvedLaw> laws, Function<SolvedLaw, double[]> edgesOf) {
        List<Point> points = laws.stream()
                .flatMap(law -> points(equation, law, edgesOf.apply(law)).stream())
                .toList();
        ResultTable.Builder<Point> table = ResultTable.of(TableNames.DENSITY, points)
                .real(ColumnNames.TIME, point -> point.law.time())
                .real(ColumnNames.X, Point::x)
                .real(ColumnNames.DENSITY, point -> point.law.density(point.node, point.from))
                .real(ColumnNames.CDF, point -> point.law.cdf(point.x, point.from));
        Concentration concentration = new Concentration(equation);
        if (concentration.isDefined()) {
            Map<Double, Concentration> byTime = new HashMap<>();
            table.real(
                    ColumnNames.CONCENTRATION,
                    point -> byTime.computeIfAbsent(point.law.time(), concentration::at)
                            .at(point.law, point.node, point.from));
        }
        if (equation.scatters()) {
            table.real(ColumnNames.LIVE_CDF, point -> point.law.aliveBelow(point.x));
        }
        return table.build();
    }

    /** The sizes of the means that these tables rest on, for {@link ForwardSolver#settle}. */
    public static List<ToDoubleFunction<SolvedLaw>> sizes(Equation equation, double origin) {
        List<ToDoubleFunction<SolvedLaw>> sizes = new ArrayList<>();
        MOMENTS.forEach(moment -> sizes.add(moment.integrand(origin)::size));
        equation.expectations().values().stream()
                .filter(formula -> Payoff.covers(formula, equation))
                .forEach(formula -> sizes.add(Payoff.of(formula, equation, equation.horizon())::size));
        if (equation.isEndless()) {
            sizes.add(SolvedLaw::timeAlive);
        }
        return sizes;
    }

    public static ResultTable moments(Equation equation, Solution solution) {
        ResultTable.Builder<SolvedLaw> table =
                ResultTable.of(TableNames.MOMENTS, solution.laws()).real(ColumnNames.TIME, SolvedLaw::time);
        addMoments(table, MOMENTS, solution);
        if (equation.canEnd()) {
            addMoments(table.real(ColumnNames.LIVE_SHARE, SolvedLaw::alive), LIVE_MOMENTS, solution);
        }
        return table.build();
    }

    /** Adds a column for the value of each moment, and after those a column for the error of each. */
    private static void addMoments(ResultTable.Builder<SolvedLaw> table, List<Moment> moments, Solution solution) {
        Map<Moment, Map<SolvedLaw, Mean>> means = new LinkedHashMap<>();
        moments.forEach(moment -> means.put(
                moment,
                solution.laws().stream().collect(Collectors.toMap(law -> law, law -> moment.of(solution, law)))));
        means.forEach((moment, byLaw) -> table.real(moment.name, law -> byLaw.get(law).value));
        means.forEach((moment, byLaw) -> table.real(moment.name + "_error", law -> byLaw.get(law).error));
    }

    /**
     * The mean of a formula. It is null if the formula needs more of a path than the law at one time, or is undefined.
     */
    private static Mean mean(String name, Formula formula, Equation equation, Solution solution, SolvedLaw law) {
        if (!Payoff.covers(formula, equation)) {
            return Mean.missing(law, name);
        }
        Payoff payoff = Payoff.of(formula, equation, law.time());
        ToDoubleFunction<SolvedLaw> mean = any -> any.expectation(payoff);
        return Mean.of(law, name, mean, solution.errorOf(law.time(), mean, payoff));
    }

    public static ResultTable expectations(Equation equation, Solution solution) {
        Map<String, ToDoubleFunction<SolvedLaw>> quantities = new LinkedHashMap<>();
        IntStream.range(0, equation.interfaces().size())
                .forEach(interfaceIndex ->
                        quantities.put(PathColumns.localTime(interfaceIndex), law -> law.localTime(interfaceIndex)));
        if (equation.canEnd()) {
            quantities.put(Observables.TIME_ALIVE, SolvedLaw::timeAlive);
        }

        List<Mean> rows = new ArrayList<>();
        for (SolvedLaw law : solution.laws()) {
            equation.expectations().forEach((name, formula) -> rows.add(mean(name, formula, equation, solution, law)));
            quantities.forEach(
                    (name, quantity) -> rows.add(Mean.of(law, name, quantity, solution.errorOf(law.time(), quantity))));
            equation.exits()
                    .forEach(exit -> rows.add(Mean.of(
                            law, exit.estimateName(), any -> any.ended(exit), solution.errorOf(law.time(), exit))));
        }
        return ResultTable.of(TableNames.EXPECTATIONS, rows)
                .real(ColumnNames.TIME, Mean::time)
                .text(ColumnNames.NAME, Mean::name)
                .real(ColumnNames.ESTIMATE, Mean::value)
                .real("error", Mean::error)
                .build();
    }
}
