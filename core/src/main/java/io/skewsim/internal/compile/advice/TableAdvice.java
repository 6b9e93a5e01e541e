package io.skewsim.internal.compile.advice;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.singular.ZeroDiffusionSpan;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.TablePiece;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a user should know of how a model's tables are used. */
public final class TableAdvice {
    /** A cell is probed this share of its width from each end. */
    private static final double INSIDE = 1e-3;

    /** At most this many of a model's meshes are examined, evenly spread and including the last. */
    private static final int MOST_MESHES = 32;

    private static final int MOST_PLACES = 200;

    private TableAdvice() {}

    /** The share of the given positions at which some coefficient is read from within the rows of a table. */
    public static double shareOnRows(Mesh mesh, List<Double> places) {
        Equation equation = mesh.equation();
        return EvenIndices.of(places.size(), MOST_PLACES).stream()
                .map(places::get)
                .mapToInt(x -> equation.given().values().stream()
                                .flatMap(layers -> layers.get(equation.layerAt(x)).readingsAt(x).stream())
                                .allMatch(TablePiece::isBeyondTheRows)
                        ? 0
                        : 1)
                .average()
                .orElse(0);
    }

    /**
     * The warnings on tables: one for each end of a table beyond which a formula reads it, where and when the process
     * can be, and one for a 0 in the midst of a table that stops every path.
     */
    public static List<String> extrapolations(Equation model, List<Mesh> meshes, double horizon) {
        Map<TablePiece, Double> reach = new LinkedHashMap<>();
        for (int index : EvenIndices.of(model.tables().isEmpty() ? 0 : meshes.size(), MOST_MESHES)) {
            Equation equation = meshes.get(index).equation();
            for (Cell cell : meshes.get(index).cells()) {
                Interval span = cell.span();
                for (double x :
                        new double[] {span.lower() + INSIDE * span.width(), span.upper() - INSIDE * span.width()}) {
                    note(
                            formulasAt(equation, cell.coefficients().layer(), x, horizon),
                            x,
                            cell.reachProbability(),
                            reach);
                }
            }
        }
        for (double time : new double[] {0, Math.nextDown(horizon)}) {
            note(
                    model.formulas().filter(Formula::variesInTime).map(formula -> formula.given(input -> time)),
                    meshes.get(0).equation().start().middle(),
                    1,
                    reach);
        }
        Mesh first = meshes.get(0);
        return Stream.concat(
                        reach.entrySet().stream().map(beyond -> extrapolation(beyond.getKey(), beyond.getValue())),
                        Side.BOTH.stream()
                                .filter(first::endsAtZeroDiffusion)
                                .flatMap(side -> new ZeroDiffusionSpan(first.equation(), side)
                                        .gapInATable(side.of(first.span())).stream()))
                .toList();
    }

    private static void note(Stream<Formula> formulas, double x, double chance, Map<TablePiece, Double> reach) {
        formulas.flatMap(formula -> formula.readingsAt(x).stream())
                .filter(TablePiece::isBeyondTheRows)
                .forEach(tablePiece -> reach.merge(tablePiece, chance, Math::max));
    }

    private static Stream<Formula> formulasAt(Equation equation, int layer, double x, double horizon) {
        Stream<Formula> start = equation.startShape() instanceof StartShape.TypedDensity density
                        && equation.start().contains(x)
                ? Stream.of(density.formula())
                : Stream.empty();
        return Stream.of(
                        equation.given().values().stream().map(layers -> layers.get(layer)),
                        equation.expectations().values().stream()
                                .map(formula -> formula.given(input -> switch (input.kind()) {
                                    case TIME, TIME_ALIVE -> equation.timeline().readingAfter(horizon);
                                    case ALIVE -> 1;
                                    case START -> equation.start().clamp(x);
                                    case POSITION_AT -> x;
                                    case COLUMN ->
                                        PathColumns.interfaceOf(input.column()).isPresent() ? 0 : x;
                                })),
                        start)
                .flatMap(some -> some);
    }

    private static String extrapolation(TablePiece tablePiece, double reach) {
        TableRows.Row end = tablePiece.table().rowsOf(tablePiece.piece()).get(0);
        return "the process can get to where the table " + tablePiece.table().name() + " is read "
                + (tablePiece.piece() == 0 ? "below its first" : "above its last") + " x, " + NumberText.exact(end.x())
                + (reach < 1 ? " (with a probability of up to " + NumberText.show(reach, 1) + ")" : "")
                + "; there it is held at " + NumberText.exact(end.y());
    }
}
