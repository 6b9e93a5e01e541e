package io.skewsim.internal.result;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.summary.Edges;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.verify.solver.Law;
import io.skewsim.internal.verify.solver.Payoff;
import io.skewsim.internal.verify.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of the forward equation's solution. */
public final class SolverTables {
    private static final int FEWEST_POINTS = 100;

    private static final List<Moment> MOMENTS = List.of(
            new Moment("mean", 1, Law::mean),
            new Moment("variance", 2, law -> law.centralMoment(2)),
            new Moment("skewness", 3, law -> law.centralMoment(3) / Math.pow(law.centralMoment(2), 1.5)),
            new Moment("excess_kurtosis", 4, law -> law.centralMoment(4) / Math.pow(law.centralMoment(2), 2) - 3));

    private record Moment(String name, int power, ToDoubleFunction<Law> value) {
        /** The higher ones divide by the variance, which is only rounding once every path is at one wall. */
        boolean isDefined(Solution solution, Law law) {
            boolean atOneWall = Side.BOTH.stream().anyMatch(side -> law.atom(side) > 1 - 10 * solution.error());
            return power <= 2 || !atOneWall;
        }

        DoubleUnaryOperator integrand(double origin) {
            return new Law.Power(origin, power);
        }
    }

    private record Point(Law law, double x, Side from) {}

    private record Mean(double time, String name, double value, double error) {}

    private SolverTables() {}

    /** On the given edges, with more points if they are few. An interface or wall has two rows: the limits on each side. */
    public static Table density(Equation equation, List<Law> laws, Function<Law, double[]> edgesOf) {
        double[] marks = Edges.marks(equation).toArray();
        List<Point> points = new ArrayList<>();
        for (Law law : laws) {
            double[] edges = edgesOf.apply(law);
            DoubleStream extra = edges.length >= FEWEST_POINTS
                    ? DoubleStream.empty()
                    : Edges.equal(new Interval(edges[0], edges[edges.length - 1]), 2 * FEWEST_POINTS);
            for (double x : Edges.sorted(DoubleStream.concat(Arrays.stream(edges), extra))) {
                if (Arrays.binarySearch(marks, x) >= 0) {
                    points.add(new Point(law, x, Side.LOWER));
                }
                points.add(new Point(law, x, Side.UPPER));
            }
        }
        Table.Builder<Point> table = Table.of("density", points)
                .real("time", point -> point.law.time())
                .real("x", Point::x)
                .real("density", point -> point.law.density(point.x, point.from))
                .real("cdf", point -> point.law.cdf(point.x, point.from));
        Concentration concentration = new Concentration(equation);
        if (concentration.isDefined()) {
            Map<Double, Concentration> byTime = new HashMap<>();
            table.real(
                    Concentration.COLUMN,
                    point -> byTime.computeIfAbsent(point.law.time(), concentration::at)
                            .at(point.law, point.x, point.from));
        }
        if (equation.scatters()) {
            table.real("live_cdf", point -> point.law.aliveBelow(point.x));
        }
        return table.build();
    }

    /** The functions whose means these tables rest on. */
    public static List<DoubleUnaryOperator> integrands(Equation equation, double origin) {
        return Stream.concat(
                        MOMENTS.stream().map(moment -> moment.integrand(origin)),
                        equation.expectations().values().stream()
                                .filter(formula -> Payoff.covers(formula, equation))
                                .map(formula -> Payoff.of(formula, equation, equation.horizon())
                                        .live()))
                .toList();
    }

    public static Table moments(Solution solution) {
        Table.Builder<Law> table = Table.of("moments", solution.laws()).real("time", Law::time);
        MOMENTS.forEach(moment -> table.real(
                moment.name, law -> moment.isDefined(solution, law) ? moment.value.applyAsDouble(law) : Table.NULL));
        MOMENTS.forEach(moment -> table.real(
                moment.name + "_error",
                law -> moment.isDefined(solution, law)
                        ? solution.errorOf(law.time(), moment.value, moment.integrand(law.origin()))
                        : Table.NULL));
        return table.build();
    }

    /** Null if it needs more of a path than the law at one time. */
    private static Mean mean(String name, Formula formula, Equation equation, Solution solution, Law law) {
        if (!Payoff.covers(formula, equation)) {
            return new Mean(law.time(), name, Table.NULL, Table.NULL);
        }
        Payoff payoff = Payoff.of(formula, equation, law.time());
        ToDoubleFunction<Law> mean = any -> any.expectation(payoff);
        return new Mean(law.time(), name, mean.applyAsDouble(law), solution.errorOf(law.time(), mean, payoff.live()));
    }

    public static Table expectations(Equation equation, Solution solution) {
        Map<String, ToDoubleFunction<Law>> quantities = new LinkedHashMap<>();
        IntStream.range(0, equation.interfaces().size())
                .forEach(boundary ->
                        quantities.put(Observables.localTimeName(boundary), law -> law.localTime(boundary)));
        if (equation.canEnd()) {
            quantities.put(Observables.TIME_ALIVE, Law::timeAlive);
        }
        equation.exits().forEach(exit -> quantities.put(exit.estimateName(), law -> law.ended(exit)));

        List<Mean> rows = new ArrayList<>();
        for (Law law : solution.laws()) {
            equation.expectations().forEach((name, formula) -> rows.add(mean(name, formula, equation, solution, law)));
            quantities.forEach((name, quantity) -> rows.add(
                    new Mean(law.time(), name, quantity.applyAsDouble(law), solution.errorOf(law.time(), quantity))));
        }
        return Table.of("expectations", rows)
                .real("time", Mean::time)
                .text("name", Mean::name)
                .real("estimate", Mean::value)
                .real("error", Mean::error)
                .build();
    }
}
