package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.singular.MeshRefusal;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.PartialSums;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row of cells with their edges in y, measured from an origin that is chosen so that the rounding of y does no harm.
 */
final class LampertiCells {

    final List<Cell> cells;
    final double[] edges;
    private final Equation equation;

    private LampertiCells(Equation equation, List<Cell> cells, double[] edges) {
        this.equation = equation;
        this.cells = cells;
        this.edges = edges;
    }

    /** The cells with y = 0 at the edge of this index. */
    static LampertiCells about(Equation equation, List<Cell> cells, int origin) {
        double[] edges = PartialSums.about(
                origin, cells.stream().mapToDouble(Cell::length).toArray());
        return new LampertiCells(equation, cells, edges);
    }

    LampertiCells part(int from, int to) {
        return new LampertiCells(equation, cells.subList(from, to), Arrays.copyOfRange(edges, from, to + 1));
    }

    /**
     * These cells as they are, if the rounding of y is harmless. If not, the origin moves to the sharpest cell, since
     * doubles are dense only near 0, and the row is cut in two wherever it is sharp in two places.
     */
    List<LampertiCells> resolved() {
        double rounding = Math.ulp(Math.max(Math.abs(edges[0]), Math.abs(edges[cells.size()])));
        boolean wide = rounding <= Exactness.HARMLESS * (edges[cells.size()] - edges[0]);
        return wide && error(worstCell()) <= Exactness.HARMLESS ? List.of(this) : aboutSharpest(equation, cells);
    }

    private static List<LampertiCells> aboutSharpest(Equation equation, List<Cell> cells) {
        int sharpest = largest(
                0,
                cells.size(),
                i -> errorIfLost(equation, cells.get(i)) / cells.get(i).length());
        LampertiCells shifted = about(equation, cells, sharpest);
        int worst = shifted.worstCell();
        if (shifted.error(worst) <= Exactness.TOLERANCE || worst == sharpest) {
            return List.of(shifted);
        }
        int cut = largest(
                Math.min(sharpest, worst) + 1,
                Math.max(sharpest, worst) + 1,
                i -> Math.min(cells.get(i - 1).length(), cells.get(i).length()));
        return Stream.of(cells.subList(0, cut), cells.subList(cut, cells.size()))
                .flatMap(half -> aboutSharpest(equation, half).stream())
                .toList();
    }

    /** Refuses unless the rounding of x and of y both keep to the tolerance. */
    void requireExact() {
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            double stretch = Math.abs(StrictMath.log(cell.sigma(Side.UPPER) / cell.sigma(Side.LOWER)));
            double errorInX = (errorIfLost(equation, cell) + cell.reachProbability() * stretch)
                    * Math.min(1, cell.rounding() / cell.length());
            if (Math.max(error(i), errorInX) > Exactness.TOLERANCE) {
                throw MeshRefusal.unresolved(equation, cell);
            }
        }
    }

    /**
     * How far the weights would err if a cell were lost to rounding. The change of b across it acts on B over the
     * cell's length, and on local time as a θ does; so does its killing. The error counts in proportion to the
     * probability of getting there.
     */
    private static double errorIfLost(Equation equation, Cell cell) {
        double change = cell.driftRange().width() + cell.killingRange().magnitude() * cell.length();
        return cell.reachProbability()
                * Math.max(change * cell.length(), Math.min(1, change * Math.sqrt(equation.horizon())));
    }

    /**
     * The error from the rounding of y in a cell: its error if lost, times the share of its length that is rounding.
     */
    private double error(int cell) {
        double rounding = Math.ulp(Math.max(Math.abs(edges[cell]), Math.abs(edges[cell + 1])));
        return errorIfLost(equation, cells.get(cell))
                * Math.min(1, rounding / cells.get(cell).length());
    }

    private int worstCell() {
        return largest(0, cells.size(), this::error);
    }

    private static int largest(int from, int to, IntToDoubleFunction value) {
        return IntStream.range(from, to)
                .boxed()
                .max(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }
}
