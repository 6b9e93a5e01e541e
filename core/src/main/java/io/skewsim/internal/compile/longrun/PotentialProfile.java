package io.skewsim.internal.compile.longrun;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.CellBoundary;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.PartialSums;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The potential B at both ends of each cell of a mesh, with its step at each junction. Level 2i is at the lower end of
 * cell i, and level 2i + 1 at its upper end. The highest is about 0.
 */
final class PotentialProfile {
    private final Mesh mesh;
    private final double[] levels;

    PotentialProfile(Mesh mesh) {
        this.mesh = mesh;
        List<Cell> cells = mesh.cells();
        double[] rises = new double[2 * cells.size() - 1];
        Arrays.setAll(
                rises,
                i -> i % 2 == 0 ? cells.get(i / 2).potentialRise() : step(cells.get(i / 2), cells.get(i / 2 + 1)));
        double[] rough = PartialSums.about(0, rises);
        int highest = IntStream.range(0, rough.length)
                .reduce((best, i) -> rough[i] > rough[best] ? i : best)
                .orElseThrow();
        levels = PartialSums.about(highest, rises);
    }

    private double step(Cell left, Cell right) {
        return left.sharesFormulasWith(right)
                ? 0
                : CellBoundary.between(mesh.equation(), left, right).potentialStep();
    }

    int count() {
        return levels.length;
    }

    /** The index at an end of the mesh. */
    int outermost(Side side) {
        return side.pick(0, levels.length - 1);
    }

    double at(int index) {
        return levels[index];
    }

    Cell cell(int index) {
        return mesh.cells().get(index / 2);
    }

    double x(int index) {
        return Side.BOTH.get(index % 2).of(cell(index).span());
    }

    /** The logarithm of the stationary density in x, e^(2B)/σ. It is minus the free energy in kT. */
    double logDensity(int index) {
        return 2 * levels[index] - StrictMath.log(cell(index).at(x(index)).sigma());
    }
}
