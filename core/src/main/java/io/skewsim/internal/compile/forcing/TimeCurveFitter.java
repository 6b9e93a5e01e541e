package io.skewsim.internal.compile.forcing;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LampertiChart;
import io.skewsim.internal.compile.forcing.TimeCurves.TimeCell;
import io.skewsim.internal.compile.forcing.TimeFunction.Role;
import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cuts a span of time into the cells of some {@link TimeCurves}. A time cell ends wherever a function changes branch,
 * and is short enough for interval arithmetic to bound the interpolation error, as on a {@link Cell} of the mesh.
 */
final class TimeCurveFitter {
    /** The limit on cells, besides one for each row of a table. */
    private static final int MOST_TIME_CELLS = 50_000;

    /**
     * A cell of this share of the span, or of this many doubles, is an instant: too short to be fitted or to matter.
     */
    private static final double SHORTEST = 1e-18;

    private static final int LEAST_ULPS = 256;

    /** After a cell that does not fit, the next trial is shorter by the square of this; after one that does, longer. */
    private static final double SHRINKING = 0.7;

    /** An early end is looked for at this many evenly spaced times. */
    private static final int PROBES = 64;

    private final Equation equation;
    private final Formula inverseFactor;
    private final List<TimeFunction> functions;
    private final Interval whole;

    private TimeCurveFitter(Equation equation, Formula inverseFactor, List<TimeFunction> functions, Interval whole) {
        this.equation = equation;
        this.inverseFactor = inverseFactor;
        this.functions = functions;
        this.whole = whole;
    }

    /**
     * Fits functions of t as polynomials in the intrinsic time ∫F dt.
     *
     * @param inverseFactor 1/F, which plays the part that σ has in a {@link LampertiChart}
     * @param goesOn the cells end early, at the last time at which this holds
     */
    static TimeCurves of(
            Equation equation,
            Formula inverseFactor,
            List<TimeFunction> functions,
            Interval span,
            DoublePredicate goesOn) {
        return new TimeCurveFitter(equation, inverseFactor, functions, span).curves(goesOn);
    }

    private TimeCurves curves(DoublePredicate goesOn) {
        int most = MOST_TIME_CELLS + CompileBudget.tableRows(equation);
        DoubleStream.Builder edges = DoubleStream.builder().add(whole.lower());
        List<TimeCell> cells = new ArrayList<>();
        double t = whole.lower();
        double width = whole.width();
        Interval open = upToAStop(whole, goesOn);
        double[] breakpoints = breakpoints(open, most);
        for (double breakpoint : DoubleStream.concat(Arrays.stream(breakpoints), DoubleStream.of(open.upper()))
                .toArray()) {
            while (breakpoint - t > (breakpoint == open.upper() && cells.isEmpty() ? 0 : 2 * Math.ulp(t))) {
                double end = breakpoint - t <= width / SHRINKING ? breakpoint : t + width;
                boolean last = !goesOn.test(end);
                Interval trial =
                        new Interval(t, last ? Bisection.turn(t, end, goesOn).lower() : end);
                if (trial.width() == 0 && !cells.isEmpty()) {
                    return new TimeCurves(edges.build().toArray(), cells, breakpoints);
                }
                Optional<TimeCell> cell = fit(trial);
                if (cell.isEmpty()) {
                    width = SHRINKING * SHRINKING * trial.width();
                    continue;
                }
                cells.add(cell.get());
                if (cells.size() > most) {
                    throw tooFast(functions, t);
                }
                t = trial.upper();
                edges.add(t);
                width = Math.max(width, trial.width() / (SHRINKING * SHRINKING));
                if (last) {
                    return new TimeCurves(edges.build().toArray(), cells, breakpoints);
                }
            }
        }
        double[] all = edges.build().toArray();
        all[all.length - 1] = open.upper();
        return new TimeCurves(all, cells, breakpoints);
    }

    /** The part of a span up to where {@code goesOn} first fails. The formulas may be undefined beyond that. */
    private static Interval upToAStop(Interval span, DoublePredicate goesOn) {
        double step = span.width() / PROBES;
        return IntStream.rangeClosed(1, PROBES)
                .mapToDouble(i -> i == PROBES ? span.upper() : span.lower() + step * i)
                .filter(goesOn.negate())
                .mapToObj(stop -> new Interval(
                        span.lower(), Bisection.turn(stop - step, stop, goesOn).lower()))
                .findFirst()
                .orElse(span);
    }

    private double[] breakpoints(Interval span, int most) {
        return functions.stream()
                .flatMapToDouble(function -> Arrays.stream(Breakpoints.all(function.formula(), span, most)
                        .orElseThrow(() -> tooFast(List.of(function), span.upper()))))
                .filter(breakpoint -> breakpoint - span.lower() > SHORTEST * span.width())
                .sorted()
                .toArray();
    }

    private InvalidInputException tooFast(List<TimeFunction> suspects, double t) {
        String key = suspects.stream()
                .filter(function -> !function.formula().isConstant())
                .findFirst()
                .map(TimeFunction::key)
                .orElse("horizon");
        return equation.refusal(
                key,
                "by " + equation.timeline().show(t)
                        + " the formulas have changed too often in time for the limit of 50,000 time cells, of which one"
                        + " period of a sine wave takes about ten; "
                        + ModelAdvice.changingTheLaw("a shorter horizon, or the mean of what varies fastest,"));
    }

    /** Empty if the span is too long for the interpolation error to be bounded. */
    private Optional<TimeCell> fit(Interval span) {
        if (span.width()
                <= Math.max(
                        SHORTEST * whole.width(),
                        LEAST_ULPS * equation.timeline().ulp(span.magnitude()))) {
            double radius = span.width() / 2;
            return Optional.of(new TimeCell(
                    span.width() / inverseFactor.at(span.middle()),
                    new double[] {radius, radius},
                    functions.stream().map(function -> instant(function, span)).toArray(double[][]::new),
                    true));
        }
        // An error e in a drift that lasts for a time h changes the log weight by about e·√h.
        // So a short cell may err more.
        double slack = TimeFunction.SLACK * Math.sqrt(whole.width() / span.width());
        BiPredicate<LampertiChart.Proof, TimeFunction> isResolved =
                (proof, function) -> proof.resolves(function.formula(), span, Cell.FIT, slack * function.scale());
        return LampertiChart.Proof.of(inverseFactor, span)
                .filter(proof -> functions.stream()
                        .allMatch(function -> isResolved.test(proof, function)
                                || function.formula().range(span).width() <= slack * function.scale()))
                .map(proof -> {
                    LampertiChart chart = new LampertiChart(span, inverseFactor::at);
                    return new TimeCell(
                            chart.length(),
                            chart.offset(),
                            functions.stream()
                                    .map(function ->
                                            function.role() == Role.WALL_PLACE && !isResolved.test(proof, function)
                                                    ? lineAcross(function.formula(), span)
                                                    : chart.fit(function.formula()))
                                    .toArray(double[][]::new),
                            false);
                });
    }

    /**
     * What replaces a function in an instant: its value in the middle, unless it belongs to a wall. An infinite slope
     * can carry a wall far even in an instant, so its place keeps its whole range. Its speed is 0, since the walk takes
     * it to stand still there. Refuses a typed function that is not bounded.
     */
    private double[] instant(TimeFunction function, Interval span) {
        if (function.role() == Role.WALL_SPEED) {
            return new double[] {0};
        }
        double value = function.formula().at(span.middle());
        Interval range = function.role() == Role.QUOTIENT
                ? Interval.point(value)
                : function.formula().range(span);
        if (!Double.isFinite(value) || !range.isFinite()) {
            throw undefined(equation, function.key(), span.lower() < SHORTEST ? 0 : span.lower());
        }
        return function.role() == Role.WALL_PLACE && range.width() > 0
                ? lineAcross(function.formula(), span)
                : new double[] {value};
    }

    /** The line that has the whole range of a formula on a span, and rises or falls as the formula does. */
    private static double[] lineAcross(Formula formula, Interval span) {
        Interval range = formula.range(span);
        return new double[] {
            range.middle(), Math.copySign(range.width() / 2, formula.at(span.upper()) - formula.at(span.lower()))
        };
    }

    static InvalidInputException undefined(Equation equation, String key, double time) {
        return equation.refusal(
                key,
                "this is undefined or grows without bound at "
                        + equation.timeline().show(time)
                        + "; check the formula. A pole t^p is taken down to p = " + TimePatch.STEEPEST_POLE
                        + ", in a drift, a killing or sigma^2. "
                        + ModelAdvice.changingTheLaw(
                                "Capping it with min or max" + (time > 0 ? ", or a shorter horizon," : "")));
    }
}
