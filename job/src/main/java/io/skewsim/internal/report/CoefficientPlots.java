package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.model.formula.Interpolant;
import io.skewsim.internal.model.formula.Reading;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Numbers;
import io.skewsim.internal.numeric.Spread;
import io.skewsim.internal.result.Display;
import io.skewsim.internal.summary.Edges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Each coefficient that varies, and a start's density, as a curve with a point wherever it meets a row of a table. */
record CoefficientPlots(Equation equation, Interval span) {
    private static final int SAMPLES = 300;
    /** More rows than this are thinned, and more interfaces are drawn as if the curve were continuous. */
    private static final int MOST_POINTS = 300;

    private static final int DIGITS = 6;

    /** Between the walls where they exist and are near, and else where the law is. */
    static CoefficientPlots of(Equation equation, Interval law) {
        Interval walls = new Interval(equation.lower().at(), equation.upper().at());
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
        equation.given().forEach((key, layers) -> {
            if (!layers.stream()
                    .allMatch(formula -> formula.isConstant()
                            && formula.at(0) == layers.get(0).at(0))) {
                add(plots.addObject().put("name", key), x -> layers.get(equation.layerAt(x)), span);
            }
        });
        if (equation.startShape() instanceof StartShape.Density density) {
            add(
                    plots.addObject().put("name", "start, not normalised"),
                    x -> density.formula(),
                    span.map(equation.start()::clamp));
        }
    }

    private void add(ObjectNode plot, DoubleFunction<Formula> formulaAt, Interval over) {
        double[] samples = Edges.sorted(DoubleStream.concat(
                Edges.equal(over, SAMPLES),
                bothSides(Edges.marks(equation).limit(MOST_POINTS)).filter(over::contains)));
        List<Double> rows = rows(formulaAt, samples);
        List<Double> shown =
                Spread.of(rows.size(), MOST_POINTS).stream().map(rows::get).toList();
        ArrayNode curve = plot.putArray("curve");
        DoubleStream atRows = bothSides(shown.stream().mapToDouble(x -> x)).filter(over::contains);
        for (double x : Edges.sorted(DoubleStream.concat(Arrays.stream(samples), atRows))) {
            addPoint(curve, x, formulaAt);
        }
        ArrayNode points = plot.putArray("rows");
        shown.forEach(x -> addPoint(points, x, formulaAt));
        plot.put("rowCount", rows.size());
    }

    private static DoubleStream bothSides(DoubleStream places) {
        return places.flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)));
    }

    /** Each x at which a table goes on to its next piece, on the side where its row holds. The ends are probed from outside. */
    private List<Double> rows(DoubleFunction<Formula> formulaAt, double[] samples) {
        List<Double> rows = new ArrayList<>();
        double margin = 1e-12 * span.width();
        for (int i = 1; i < samples.length && !equation.tables().isEmpty(); i++) {
            Formula formula = formulaAt.apply(samples[i - 1]);
            double from = samples[i - 1] - (i == 1 ? margin : 0);
            double to = samples[i] + (i == samples.length - 1 ? margin : 0);
            while (!formula.readingsAt(from).equals(formula.readingsAt(to))) {
                List<Reading> before = formula.readingsAt(from);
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

    private static List<Interpolant> tablesOf(List<Reading> readings) {
        return readings.stream().map(Reading::table).toList();
    }

    private static int pieces(List<Reading> readings) {
        return readings.stream().mapToInt(Reading::piece).sum();
    }

    private void addPoint(ArrayNode points, double x, DoubleFunction<Formula> formulaAt) {
        double value = formulaAt.apply(x).at(x);
        int digits = Display.digitsFor(x, span.width() / 1e5);
        points.addArray()
                .add(Double.parseDouble(Numbers.show(x, digits)))
                .add(Double.isFinite(value) ? Double.valueOf(Numbers.show(value, DIGITS)) : null);
    }
}
