package io.skewsim.internal.result;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.summary.Edges;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.verify.solver.Law;
import io.skewsim.internal.verify.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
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
            boolean atOneWall = Side.BOTH.stream().anyMatch(side -> law.absorbed(side) > 1 - 10 * solution.error());
            return power <= 2 || !atOneWall;
        }

        DoubleUnaryOperator integrand(Equation equation) {
            return x -> Math.pow(x - equation.start().lower(), power);
        }
    }

    private record Point(double time, double x, double density, double cdf) {}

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
                    points.add(new Point(law.time(), x, law.density(x, Side.LOWER), law.cdf(x, Side.LOWER)));
                }
                points.add(new Point(law.time(), x, law.density(x, Side.UPPER), law.cdf(x)));
            }
        }
        return Table.of("density", points)
                .real("time", Point::time)
                .real("x", Point::x)
                .real("density", Point::density)
                .real("cdf", Point::cdf)
                .build();
    }

    /** The functions whose means these tables rest on. */
    public static List<DoubleUnaryOperator> integrands(Equation equation) {
        return Stream.concat(
                        MOMENTS.stream().map(moment -> moment.integrand(equation)),
                        equation.expectations().values().stream().<DoubleUnaryOperator>map(formula -> formula::at))
                .toList();
    }

    public static Table moments(Equation equation, Solution solution) {
        Table.Builder<Law> table = Table.of("moments", solution.laws()).real("time", Law::time);
        MOMENTS.forEach(moment -> table.real(
                moment.name, law -> moment.isDefined(solution, law) ? moment.value.applyAsDouble(law) : Table.NULL));
        MOMENTS.forEach(moment -> table.real(
                moment.name + "_error",
                law -> moment.isDefined(solution, law)
                        ? solution.errorOf(law.time(), moment.value, moment.integrand(equation))
                        : Table.NULL));
        return table.build();
    }

    public static Table expectations(Equation equation, Solution solution) {
        Map<String, ToDoubleFunction<Law>> quantities = new LinkedHashMap<>();
        IntStream.range(0, equation.interfaces().size())
                .forEach(boundary ->
                        quantities.put(Observables.localTimeName(boundary), law -> law.localTime(boundary)));
        if (equation.absorbs()) {
            quantities.put(Observables.TIME_ALIVE, Law::timeAlive);
        }
        equation.exits().forEach(side -> quantities.put(Observables.absorbedName(side), law -> law.absorbed(side)));
        List<Mean> rows = new ArrayList<>();
        for (Law law : solution.laws()) {
            equation.expectations().forEach((name, formula) -> {
                ToDoubleFunction<Law> mean = any -> any.expectation(formula::at);
                rows.add(new Mean(
                        law.time(), name, mean.applyAsDouble(law), solution.errorOf(law.time(), mean, formula::at)));
            });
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
