package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.TablePiece;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.summary.HistogramEdges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Plots each coefficient that varies in x, and a typed start density, as a curve with a point at each row of a table
 * that it uses. A coefficient that changes in time is plotted against x at the first time, and against time at one x.
 */
record CoefficientPlots(Equation equation, Interval span) {
    private static final int SAMPLES = 300;
    /** At most this many rows of a table are marked, and at most this many jumps are drawn as jumps. */
    private static final int MOST_POINTS = 300;

    /** At most this many of the layers' formulas are searched for jumps. */
    private static final int MOST_SEARCHED = 20;

    private static final int DIGITS = 6;

    /** Plots over the range of the law, widened to take in any wall or end of the start within ten of its widths. */
    static CoefficientPlots of(Equation equation, Interval law) {
        Interval walls = equation.walls();
        Interval near = law.plus(new Interval(-10, 10).times(law.width()));
        return new CoefficientPlots(
                equation,
                DoubleStream.of(
                                walls.lower(),
                                walls.upper(),
                                equation.start().lower(),
                                equation.start().upper())
                        .filter(near::contains)
                        .mapToObj(Interval::point)
                        .reduce(law, Interval::hull)
                        .map(walls::clamp));
    }

    void addTo(ArrayNode plots) {
        EquationSnapshots.at(equation, 0).given().forEach((key, layers) -> {
            boolean changes = equation.given().get(key).stream().anyMatch(Formula::variesInTime);
            if (!layers.stream()
                    .allMatch(formula -> formula.isConstant()
                            && formula.at(0) == layers.get(0).at(0))) {
                add(
                        plots.addObject()
                                .put(
                                        "name",
                                        key
                                                + (changes
                                                        ? " at "
                                                                + equation.timeline()
                                                                        .show(0)
                                                        : "")),
                        x -> layers.get(equation.layerAt(x)),
                        span,
                        jumpsOf(layers));
            }
            if (changes && !equation.isEndless()) {
                addInTime(plots, key);
            }
        });
        if (equation.startShape() instanceof StartShape.TypedDensity density) {
            add(
                    plots.addObject().put("name", "start, not normalised"),
                    x -> density.formula(),
                    span.map(equation.start()::clamp),
                    jumpsOf(List.of(density.formula())));
        }
    }

    /**
     * Plots a coefficient against time, at the start if it changes there, and otherwise in the first layer in which it
     * does.
     */
    private void addInTime(ArrayNode plots, String key) {
        List<Formula> layers = equation.given().get(key);
        double start = equation.start().isFinite() ? equation.start().middle() : span.middle();
        int layer = layers.get(equation.layerAt(start)).variesInTime()
                ? equation.layerAt(start)
                : IntStream.range(0, layers.size())
                        .filter(i -> layers.get(i).variesInTime())
                        .findFirst()
                        .orElseThrow();
        double x = layer == equation.layerAt(start)
                ? start
                : span.map(new Interval(equation.leftOf(layer), equation.leftOf(layer + 1))::clamp)
                        .middle();
        Timeline timeline = equation.timeline();
        Formula curve = TimeSubstitution.asCurve(TimeSubstitution.since(layers.get(layer), -timeline.start()), x);
        Interval times = new Interval(timeline.start(), timeline.end());
        new CoefficientPlots(equation, times)
                .add(
                        plots.addObject()
                                .put("name", key + " at " + equation.variable() + " = " + NumberText.show(x, 4))
                                .put("inTime", true),
                        time -> curve,
                        times,
                        Breakpoints.all(curve, times, MOST_POINTS).stream().flatMapToDouble(Arrays::stream));
    }

    /**
     * Where a curve may jump: at interfaces and walls, and where a condition in a formula changes. {@link #rows} finds
     * the rows of tables.
     */
    private DoubleStream jumpsOf(List<Formula> formulas) {
        DoubleStream turns = formulas.stream()
                .filter(formula ->
                        formula.hasSwitches() && formula.tables().findAny().isEmpty())
                .distinct()
                .limit(MOST_SEARCHED)
                .flatMap(formula -> Breakpoints.all(formula, span, MOST_POINTS).stream())
                .flatMapToDouble(Arrays::stream);
        return DoubleStream.concat(HistogramEdges.marks(equation), turns).limit(MOST_POINTS);
    }

    private void add(ObjectNode plot, DoubleFunction<Formula> formulaAt, Interval over, DoubleStream jumps) {
        double[] samples = HistogramEdges.sorted(DoubleStream.concat(
                HistogramEdges.equal(over, SAMPLES), bothSides(jumps).filter(over::contains)));
        List<Double> rows = rows(formulaAt, samples);
        List<Double> shown =
                EvenIndices.of(rows.size(), MOST_POINTS).stream().map(rows::get).toList();
        ArrayNode curve = plot.putArray("curve");
        DoubleStream atRows = bothSides(shown.stream().mapToDouble(x -> x)).filter(over::contains);
        for (double x : HistogramEdges.sorted(DoubleStream.concat(Arrays.stream(samples), atRows))) {
            addPoint(curve, x, formulaAt);
        }
        ArrayNode points = plot.putArray("rows");
        shown.forEach(x -> addPoint(points, x, formulaAt));
        plot.put("rowCount", rows.size());
    }

    private static DoubleStream bothSides(DoubleStream places) {
        return places.flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)));
    }

    /**
     * Each x at which a table passes to its next piece, taken on the side where the row's own value holds. The search
     * reaches just beyond both ends, to find a row that lies on one.
     */
    private List<Double> rows(DoubleFunction<Formula> formulaAt, double[] samples) {
        List<Double> rows = new ArrayList<>();
        double margin = 1e-12 * span.width();
        for (int i = 1; i < samples.length && !equation.tables().isEmpty(); i++) {
            Formula formula = formulaAt.apply(samples[i - 1]);
            double from = samples[i - 1] - (i == 1 ? margin : 0);
            double to = samples[i] + (i == samples.length - 1 ? margin : 0);
            while (!formula.readingsAt(from).equals(formula.readingsAt(to))) {
                List<TablePiece> before = formula.readingsAt(from);
                Interval turn =
                        Bisection.turn(from, to, x -> formula.readingsAt(x).equals(before));
                from = turn.upper();
                if (tablesOf(before).equals(tablesOf(formula.readingsAt(from)))) {
                    rows.add(pieces(formula.readingsAt(from)) > pieces(before) ? turn.upper() : turn.lower());
                }
            }
        }
        return rows;
    }

    private static List<Interpolant> tablesOf(List<TablePiece> readings) {
        return readings.stream().map(TablePiece::table).toList();
    }

    private static int pieces(List<TablePiece> readings) {
        return readings.stream().mapToInt(TablePiece::piece).sum();
    }

    private void addPoint(ArrayNode points, double x, DoubleFunction<Formula> formulaAt) {
        double value = formulaAt.apply(x).at(x);
        int digits = ResultText.digitsFor(x, span.width() / 1e5);
        points.addArray()
                .add(Double.parseDouble(NumberText.show(x, digits)))
                .add(Double.isFinite(value) ? Double.valueOf(NumberText.show(value, DIGITS)) : null);
    }
}
