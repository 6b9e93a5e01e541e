package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model at unit diffusion, Y = ∫dx/σ, on its working range: region i lies between junctions i and i + 1. Each region
 * has its own y, so a position is a region and a y. They share one origin unless that would cost digits.
 */
public final class UnitDiffusion implements Serializable {
    private static final long serialVersionUID = 1;

    /** Cells crowd at an end if the last is under this share of the longest cell, and of √T. */
    private static final double CROWDED = 1e-6;

    private final Region[] regions;
    private final Junction[] junctions;
    private final GuideTable regionOfX;
    private final Interval span;
    private final StartLaw start;
    private final int declaredInterfaces;
    private final double uniformKilling;
    private final double horizon;

    public UnitDiffusion(Mesh mesh, StartLaw start) {
        this.start = start;
        Equation equation = mesh.equation();
        LampertiCells whole = aboutSharedOrigin(mesh);
        List<Region> built = new ArrayList<>();
        List<Junction> bounds = new ArrayList<>();
        for (int i = 0, first = 0; i < mesh.layers().size(); i++) {
            int count = mesh.layers().get(i).cells().size();
            Junction below = mesh.junctions().get(i);
            for (LampertiCells row : whole.part(first, first + count).resolved()) {
                Region region = Region.of(equation, row);
                row.requireExact();
                built.add(region);
                bounds.add(below);
                below = new Junction.TwoSided(Interval.point(region.span().upper()), 0, List.of(), "new origin of Y");
            }
            first += count;
        }
        bounds.add(mesh.end(Side.UPPER));
        regions = built.toArray(Region[]::new);
        junctions = bounds.toArray(Junction[]::new);
        regionOfX = new GuideTable(built.stream()
                .skip(1)
                .mapToDouble(region -> region.span().lower())
                .toArray());

        span = mesh.span();
        declaredInterfaces = equation.interfaces().size();
        uniformKilling = equation.uniformKilling();
        horizon = equation.horizon();
    }

    /** All cells with one origin of y: at the start, or at an open end where the cells crowd. */
    private static LampertiCells aboutSharedOrigin(Mesh mesh) {
        Equation equation = mesh.equation();
        List<Cell> cells =
                mesh.layers().stream().flatMap(layer -> layer.cells().stream()).toList();
        int origin = (int) cells.stream()
                .filter(cell -> cell.span().lower() < equation.start().lower())
                .count();
        LampertiCells aboutStart = LampertiCells.about(equation, cells, origin);
        double longest = cells.stream().mapToDouble(Cell::length).max().orElseThrow();
        double shortest = CROWDED * Math.min(longest, Math.sqrt(equation.horizon()));
        for (int end : new int[] {cells.size(), 0}) {
            double length = cells.get(Math.max(0, end - 1)).length();
            boolean open = mesh.end(end == 0 ? Side.LOWER : Side.UPPER) instanceof Junction.OutOfReach;
            if (open && length <= shortest && Region.isNear(equation, aboutStart.edges[end])) {
                shortest = length;
                origin = end;
            }
        }
        return LampertiCells.about(equation, cells, origin);
    }

    public int regionCount() {
        return regions.length;
    }

    public Region region(int index) {
        return regions[index];
    }

    /** The index of the region that holds x; on a junction, that of the region above. */
    public int regionAt(double x) {
        return regionOfX.rank(x);
    }

    public List<Junction> junctions() {
        return List.of(junctions);
    }

    public Junction junction(int index) {
        return junctions[index];
    }

    public Junction end(Side side) {
        return junctions[side == Side.LOWER ? 0 : regions.length];
    }

    /** The working range, in x. */
    public Interval span() {
        return span;
    }

    /** The junction of this index with its two sides. */
    public SkewPoint skewPoint(int index, Junction.SkewBrownian junction) {
        int below = Math.max(index - 1, 0);
        int above = Math.min(index, regions.length - 1);
        return SkewPoint.of(
                junction,
                new JunctionSide(
                        Side.LOWER, below, regions[below], regions[below].end(index == 0 ? Side.LOWER : Side.UPPER)),
                new JunctionSide(
                        Side.UPPER,
                        above,
                        regions[above],
                        regions[above].end(index == regions.length ? Side.UPPER : Side.LOWER)));
    }

    public List<SingularTip> tips() {
        return Junction.singularAmong(List.of(end(Side.LOWER), end(Side.UPPER))).stream()
                .map(Junction.Singular::tip)
                .toList();
    }

    /** The region beside an end of the range, as seen from that end. */
    public JunctionSide inside(Side end) {
        int index = end.pick(0, regions.length - 1);
        return new JunctionSide(end.opposite(), index, regions[index], regions[index].end(end));
    }

    /** The indices of the junctions that a path can get to. */
    public int[] withinReach() {
        return IntStream.range(0, junctions.length)
                .filter(i -> !(junctions[i] instanceof Junction.OutOfReach))
                .toArray();
    }

    /** A junction with β = 0 at the start, for a method that needs a centre when no junction is within reach. */
    public SkewPoint skewPointAtStart() {
        double x = start.support().middle();
        double y = regions[0].toY(x);
        return SkewPoint.of(
                new Junction.TwoSided(Interval.point(x), 0, List.of(), "start"),
                new JunctionSide(Side.LOWER, 0, regions[0], y),
                new JunctionSide(Side.UPPER, 0, regions[0], y));
    }

    /** The law of the start, in x. */
    public StartLaw start() {
        return start;
    }

    /** The horizon for which the mesh was laid. It is finite even if the model's is not. */
    public double horizon() {
        return horizon;
    }

    /** The rate of killing that holds everywhere, which the regions leave out. */
    public double uniformKilling() {
        return uniformKilling;
    }

    public boolean killsLocally() {
        return Stream.of(regions).anyMatch(Region::kills)
                || tips().stream().anyMatch(tip -> tip.killing().size() > 0);
    }

    public int declaredInterfaces() {
        return declaredInterfaces;
    }
}
