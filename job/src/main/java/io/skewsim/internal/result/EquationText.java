package io.skewsim.internal.result;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.internal.compile.singular.SingularityDiagnosis;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.Names;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The equation as understood, in a few lines for people. */
public final class EquationText {
    private static final int MOST_ROWS = 12;
    private static final int LONGEST_LINE = 600;

    private EquationText() {}

    public static List<String> lines(Equation equation) {
        List<String> lines = new ArrayList<>();
        lines.add(
                switch (equation.convention()) {
                    case SIGMA ->
                        (equation.calculus() == Equation.Calculus.ITO
                                        ? "dX = sigma(X) dW + drift(X) dt"
                                        : "dX = sigma(X) o dW + drift(X) dt, in Stratonovich's sense inside each layer")
                                + (equation.interfaces().isEmpty()
                                        ? ""
                                        : (equation.calculus() == Equation.Calculus.ITO ? "" : ",")
                                                + " + sum of beta dL, L the symmetric local time");
                    case A -> "generator (a f')'/2 + drift f'";
                    case DIFFUSIVITY -> fick(equation);
                });
        if (equation.medium().isPresent()) {
            lines.add("  with n = porosity*exp(-potential) and R = retardation; the density of X is R n c");
        }
        if (equation.kills() && equation.convention() != Equation.Convention.DIFFUSIVITY) {
            lines.add("  a path dies at the rate killing(X), and stays where it died");
        }
        lines.addAll(abridged(
                2 * equation.interfaces().size() + 1,
                i -> i % 2 == 0 ? layer(equation, i / 2) : boundary(equation, i / 2)));
        for (Side side : Side.BOTH) {
            if (equation.wall(side).exists() || equation.wall(side).moves()) {
                lines.add(wall(equation, side));
            }
        }
        if (!equation.parameters().isEmpty()) {
            lines.add("  with "
                    + equation.parameters().entrySet().stream()
                            .map(parameter -> parameter.getKey() + " = " + exact(parameter.getValue()))
                            .collect(Collectors.joining(", ")));
        }
        if (!equation.variable().equals(Names.X)) {
            lines.add("  the formulas call x " + equation.variable());
        }
        lines.addAll(abridged(
                equation.tables().size(), i -> "  " + table(equation.tables().get(i))));
        Timeline timeline = equation.timeline();
        if (!timeline.variable().equals(Timeline.T)) {
            lines.add("  the formulas call the time " + timeline.variable());
        }
        lines.add("  start " + start(equation) + (timeline.start() == 0 ? "" : " at " + timeline.show(0)) + ", horizon "
                + exact(timeline.end()) + (equation.isEndless() ? ": each path is followed until it ends" : ""));
        List<String> names = List.copyOf(equation.expectations().keySet());
        lines.addAll(abridged(names.size(), i -> expectation(equation, names.get(i))));
        return lines.stream()
                .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + " ..." : line)
                .toList();
    }

    private static String wall(Equation equation, Side side) {
        Equation.Wall wall = equation.wall(side);
        boolean changes = equation.variesInTime();
        return "  " + side.key() + " end at " + number(wall.inTime(), "at", wall.at()) + ": " + wall.kind()
                + (wall.reacts()
                        ? ", outflow = " + factor(wall.inTime(), "rate", wall.rate()) + " * the density of X"
                        : "")
                + SingularityDiagnosis.ofWall(changes ? EquationSnapshots.at(equation, 0) : equation, side)
                        .map(what -> (changes ? "; at " + equation.timeline().show(0) + ", " : "; ") + what)
                        .orElse("");
    }

    /** The value under a key, or its formula if it varies in time. */
    private static String number(Map<String, Formula> inTime, String key, double value) {
        return inTime.containsKey(key) ? inTime.get(key).text() : exact(value);
    }

    private static String factor(Map<String, Formula> inTime, String key, double value) {
        return inTime.containsKey(key) ? "(" + number(inTime, key, value) + ")" : exact(value);
    }

    private static String expectation(Equation equation, String name) {
        Formula formula = equation.expectations().get(name);
        return "  expectation " + Spelling.brief(name) + " = " + formula.text()
                + (equation.canEnd() && !formula.uses(PathInput.Kind.ALIVE)
                        ? "; paths that have ended count in it, where they ended (multiply by alive to leave them out)"
                        : "");
    }

    private static String start(Equation equation) {
        Interval span = equation.start();
        String range = "[" + exact(span.lower()) + ", " + exact(span.upper()) + "]";
        return equation.startShape()
                .match(
                        () -> span.width() > 0 ? "uniform on " + range : exact(span.lower()),
                        normal -> "normal with mean " + exact(normal.mean()) + " and standard deviation "
                                + exact(normal.deviation())
                                + (Double.isFinite(span.lower()) || Double.isFinite(span.upper())
                                        ? ", conditioned on " + range
                                        : ""),
                        density -> "with a density in proportion to " + density.text() + " on " + range,
                        () -> "from the stationary law"
                                + (equation.variesInTime()
                                        ? " of the formulas at "
                                                + equation.timeline().show(0)
                                        : ""));
    }

    /**
     * One line on a table: where it came from, and its ranges. A negative least value comes with its row, since it may
     * be a slip.
     */
    public static String table(Interpolant table) {
        TableRows rows = table.rows();
        TableRows.Origin origin = rows.origin();
        TableRows.Row least =
                rows.stream().min(Comparator.comparingDouble(TableRows.Row::y)).orElseThrow();
        double most = rows.stream().mapToDouble(TableRows.Row::y).max().orElseThrow();
        return "table " + table.name() + " (" + table.interpolation() + "): " + rows.size() + " rows"
                + (origin.file().isEmpty() ? "" : " of " + origin.file() + ", " + origin.reading())
                + "; " + origin.xName() + " from " + exact(rows.span().lower()) + " to "
                + exact(rows.span().upper())
                + "; " + origin.yName() + " from " + exact(least.y())
                + (least.y() < 0 ? " (at " + origin.place(least.number()) + ")" : "") + " to " + exact(most);
    }

    private static String fick(Equation equation) {
        return equation.medium().isPresent()
                ? "Fick's law: R n dc/dt = (n diffusivity c')' - (n drift c)'"
                        + (equation.kills() ? " - R n killing c" : "")
                : "Fick's law: dc/dt = (diffusivity c')' - (drift c)'" + (equation.kills() ? " - killing c" : "");
    }

    /** All the rows if they are few, and otherwise those at the start and the end, with a line that counts the rest. */
    public static List<String> abridged(int count, IntFunction<String> row) {
        if (count <= 2 * MOST_ROWS + 1) {
            return IntStream.range(0, count).mapToObj(row).toList();
        }
        return IntStream.rangeClosed(-MOST_ROWS, MOST_ROWS)
                .mapToObj(i -> i == 0
                        ? "  ... " + (count - 2 * MOST_ROWS) + " more ..."
                        : row.apply(i < 0 ? i + MOST_ROWS : count - 1 - MOST_ROWS + i))
                .toList();
    }

    private static String layer(Equation equation, int layer) {
        return "  on (" + exact(equation.leftOf(layer)) + ", " + exact(equation.leftOf(layer + 1)) + "): "
                + equation.given().entrySet().stream()
                        .map(coefficient -> coefficient.getKey() + " = "
                                + coefficient.getValue().get(layer).text())
                        .collect(Collectors.joining(", "));
    }

    private static String boundary(Equation equation, int index) {
        Equation.Interface boundary = equation.interfaces().get(index);
        return "  interface " + (index + 1) + " at " + exact(boundary.at())
                + (equation.convention() == Equation.Convention.SIGMA
                        ? ": beta = " + number(boundary.inTime(), "beta", boundary.skewness())
                        : "")
                + (boundary.isMembrane()
                        ? ": a membrane, flux = " + factor(boundary.inTime(), "permeability", boundary.permeability())
                                + " * (c below - c above)"
                        : "");
    }
}
