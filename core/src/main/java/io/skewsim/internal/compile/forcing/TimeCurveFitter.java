package io.skewsim.internal.compile.forcing;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.LampertiChart;
import io.skewsim.internal.compile.forcing.TimeCurves.TimeCell;
import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.time.TimeSingularities;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts a span of time into the periods of some {@link TimeCurves}. One ends wherever a function changes branch, and is short enough for the proof that a cell of the mesh has. */
final class TimeCurveFitter {
    /** Besides one for each row of a table. */
    private static final int MOST_TIME_CELLS = 50_000;

    /** Nothing happens in this share of the span, or in this many doubles, so a constant will do there. */
    private static final double SHORTEST = 1e-18;

    /** The share of its scale by which a curve may err over the whole span. */
    private static final double SLACK = Exactness.HARMLESS / 10;

    private static final int LEAST_ULPS = 256;
    private static final double SHRINKING = 0.7;
    private static final int PROBES = 64;

    /**
     * A function to be fitted.
     *
     * @param key the model's key that it comes from
     * @param scale a value that would matter over the whole span; the error may be a harmless share of it
     */
    record Curve(String key, Formula formula, double scale, Kind kind) {
        TimeSingularities.Patched patched(Interval span, Timeline timeline, TimeSingularities.Role role) {
            return TimeSingularities.patched(formula, span, timeline, SLACK * scale, role);
        }

        Curve with(Formula other) {
            return new Curve(key, other, scale, kind);
        }
    }

    /** What a curve is, which decides what stands for it in an instant. */
    enum Kind {
        /** A function as typed, which must be bounded: its value in the middle. */
        TYPED,
        /** One that is derived from typed functions, and need not be bounded: its value in the middle. */
        DERIVED,
        /** A wall's place, which an infinite slope can carry far even in an instant: a line across all its values. */
        PLACE,
        /** A wall's speed: 0, since the walk takes the wall to stand still in an instant. */
        SPEED
    }

    private TimeCurveFitter() {}

    /** The clock is ∫dt/slowness. The periods end early at the last time at which {@code goesOn} holds. */
    static TimeCurves of(
            Equation equation, Formula slowness, List<Curve> curves, Interval span, DoublePredicate goesOn) {
        int most = MOST_TIME_CELLS
                + equation.tables().stream()
                        .mapToInt(table -> table.rows().size())
                        .sum();
        DoubleStream.Builder edges = DoubleStream.builder().add(span.lower());
        List<TimeCell> cells = new ArrayList<>();
        double t = span.lower();
        double width = span.width();
        Interval open = upToAStop(span, goesOn);
        double[] breakpoints = breakpoints(equation, curves, open, most);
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
                Optional<TimeCell> cell = fit(equation, slowness, curves, trial, span.width());
                if (cell.isEmpty()) {
                    width = SHRINKING * SHRINKING * trial.width();
                    continue;
                }
                cells.add(cell.get());
                if (cells.size() > most) {
                    throw tooFast(equation, curves, t);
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

    /** Beyond that the formulas may be undefined. */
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

    private static double[] breakpoints(Equation equation, List<Curve> curves, Interval span, int most) {
        return curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(Breakpoints.all(curve.formula, span, most)
                        .orElseThrow(() -> tooFast(equation, List.of(curve), span.upper()))))
                .filter(breakpoint -> breakpoint - span.lower() > SHORTEST * span.width())
                .sorted()
                .toArray();
    }

    private static InvalidInputException tooFast(Equation equation, List<Curve> curves, double t) {
        String key = curves.stream()
                .filter(curve -> !curve.formula.isConstant())
                .findFirst()
                .map(Curve::key)
                .orElse("horizon");
        return equation.refusal(
                key,
                "by " + equation.timeline().show(t)
                        + " the formulas have changed too often in time for the limit of 50,000 periods, of which a"
                        + " sine wave takes about ten; "
                        + ModelAdvice.changingTheLaw("a shorter horizon, or the mean of what varies fastest,"));
    }

    private static Optional<TimeCell> fit(
            Equation equation, Formula slowness, List<Curve> curves, Interval span, double whole) {
        if (span.width()
                <= Math.max(SHORTEST * whole, LEAST_ULPS * equation.timeline().ulp(span.magnitude()))) {
            double radius = span.width() / 2;
            return Optional.of(new TimeCell(
                    span.width() / slowness.at(span.middle()),
                    new double[] {radius, radius},
                    curves.stream().map(curve -> instant(equation, curve, span)).toArray(double[][]::new),
                    true));
        }
        // An error in a drift changes the weight by itself times the root of its duration.
        double slack = SLACK * Math.sqrt(whole / span.width());
        BiPredicate<LampertiChart.Proof, Curve> isResolved =
                (proof, curve) -> proof.resolves(curve.formula, span, Cell.FIT, slack * curve.scale);
        return LampertiChart.Proof.of(slowness, span)
                .filter(proof -> curves.stream()
                        .allMatch(curve -> isResolved.test(proof, curve)
                                || curve.formula.range(span).width() <= slack * curve.scale))
                .map(proof -> {
                    LampertiChart chart = new LampertiChart(span, slowness::at);
                    return new TimeCell(
                            chart.length(),
                            chart.offset(),
                            curves.stream()
                                    .map(curve -> curve.kind == Kind.PLACE && !isResolved.test(proof, curve)
                                            ? lineAcross(curve.formula, span)
                                            : chart.fit(curve.formula))
                                    .toArray(double[][]::new),
                            false);
                });
    }

    private static double[] instant(Equation equation, Curve curve, Interval span) {
        if (curve.kind == Kind.SPEED) {
            return new double[] {0};
        }
        double value = curve.formula.at(span.middle());
        Interval range = curve.kind == Kind.DERIVED ? Interval.point(value) : curve.formula.range(span);
        if (!Double.isFinite(value) || !range.isFinite()) {
            throw undefined(equation, curve.key, span.lower() < SHORTEST ? 0 : span.lower());
        }
        return curve.kind == Kind.PLACE && range.width() > 0 ? lineAcross(curve.formula, span) : new double[] {value};
    }

    /** It has the formula's whole range, and runs the same way. */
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
                        + "; check the formula. A pole t^p is taken down to p = " + TimeSingularities.STEEPEST_POLE
                        + ", in a drift, a killing or sigma^2. "
                        + ModelAdvice.changingTheLaw(
                                "Capping it with min or max" + (time > 0 ? ", or a shorter horizon," : "")));
    }
}
