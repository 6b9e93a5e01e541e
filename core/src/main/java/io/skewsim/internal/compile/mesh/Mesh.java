package io.skewsim.internal.compile.mesh;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.Layer;
import io.skewsim.internal.compile.singular.SingularityScanner;
import io.skewsim.internal.compile.singular.WellMixedEnd;
import io.skewsim.internal.compile.singular.ZeroDiffusionSpan;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The working range of a model in x: layer i lies between junctions i and i + 1. See docs/methods/compiling.md.
 *
 * @param cells every cell from left to right, including those of thin features, which belong to no layer
 */
public record Mesh(Equation equation, List<Cell> cells, List<Layer> layers, List<Junction> junctions) {
    /** The probability with which an exact sampler's path may leave the working range. */
    public static final double NEGLIGIBLE = 1e-20;

    /** Each junction takes some kB, for its own move and an interval move beside it. */
    private static final int MOST_JUNCTIONS = 20_000;

    /** The mesh for a law that is first observed at {@code firstTime}. The equation's start must be a finite span. */
    public static Mesh of(Equation equation, double firstTime, double negligible) {
        return of(equation, firstTime, negligible, Optional.empty());
    }

    /** A mesh that covers a given reachable set or, if there is none, all that the equation's own paths can reach. */
    public static Mesh of(Equation equation, double firstTime, double negligible, Optional<ReachableSet> reach) {
        return build(equation, firstTime, negligible, reach, new CompileBudget(equation));
    }

    /** Begins again whenever a multiple zero changes the formulas. All rounds spend from one budget, so they end. */
    private static Mesh build(
            Equation equation,
            double firstTime,
            double negligible,
            Optional<ReachableSet> reach,
            CompileBudget budget) {
        Optional<Equation> expanded = reach.isPresent()
                ? Optional.empty()
                : WellMixedEnd.expandedAt(equation, budget, Side.UPPER)
                        .or(() -> WellMixedEnd.expandedAt(equation, budget, Side.LOWER));
        if (expanded.isPresent()) {
            return build(expanded.get(), firstTime, negligible, reach, budget);
        }
        boolean takesTips = reach.map(ReachableSet::takesTips).orElse(true);
        Optional<WellMixedEnd> top = reach.isEmpty() ? WellMixedEnd.of(equation, budget, Side.UPPER) : Optional.empty();
        Optional<WellMixedEnd> base =
                reach.isEmpty() ? WellMixedEnd.of(equation, budget, Side.LOWER) : Optional.empty();
        Interval start = equation.start();
        // Toward a well-mixed end the cells begin from the middle of the start. A new round gets the whole start back.
        Equation inner = equation.over(
                new Interval(
                        base.isEmpty() ? start.lower() : start.middle(),
                        top.isEmpty() ? start.upper() : start.middle()),
                equation.horizon());
        SingularityScanner above = new SingularityScanner(inner, Side.UPPER, budget, takesTips);
        SingularityScanner below = new SingularityScanner(inner, Side.LOWER, budget, takesTips);
        double origin = above.outsideTip(below.outsideTip(inner.start().lower()));
        MeshBuilder up = new MeshBuilder(inner, Side.UPPER, firstTime, origin, above, budget, reach).toward(top);
        MeshBuilder down = new MeshBuilder(inner, Side.LOWER, firstTime, origin, below, budget, reach).toward(base);
        return up.run(negligible / 2)
                .or(() -> down.run(negligible / 2))
                .map(changed -> build(changed.over(start, equation.horizon()), firstTime, negligible, reach, budget))
                .orElseGet(() -> joined(equation, firstTime, down, up));
    }

    /** Puts the cells of both sides in one row, and a junction on each edge where a path feels one. */
    private static Mesh joined(Equation equation, double firstTime, MeshBuilder down, MeshBuilder up) {
        List<Cell> cells = new ArrayList<>(down.cells());
        Collections.reverse(cells);
        cells.addAll(up.cells());

        NavigableMap<Integer, Junction> byEdge = new TreeMap<>();
        byEdge.put(0, down.endBeside(cells.get(0)));
        byEdge.put(cells.size(), up.endBeside(cells.get(cells.size() - 1)));
        double[] potentialSteps = new double[cells.size() + 1];
        for (int edge = 1; edge < cells.size(); edge++) {
            Cell left = cells.get(edge - 1);
            Cell right = cells.get(edge);
            if (!right.sharesFormulasWith(left)) {
                CellBoundary boundary = CellBoundary.between(equation, left, right);
                if (!boundary.isIdle(equation, left, right)) {
                    byEdge.put(edge, boundary.junction(equation, left, right));
                    potentialSteps[edge] = boundary.potentialStep();
                }
            }
        }
        if (byEdge.size() > MOST_JUNCTIONS) {
            throw equation.refusal(
                    ModelAdvice.keyOfTheDrift(equation),
                    "the formulas have over 20,000 jumps or kinks within reach, which would pass "
                            + CompileBudget.MEMORY_LIMIT + ". "
                            + LongTables.advice(equation).orElse("Smoothing them changes the law"));
        }
        List<PlacedJunction> placed =
                new ThinFeatures(equation, firstTime, cells, byEdge, potentialSteps).placedJunctions();
        List<Layer> layers = IntStream.range(1, placed.size())
                .mapToObj(i -> new Layer(List.copyOf(cells.subList(placed.get(i - 1).to, placed.get(i).from))))
                .toList();
        return new Mesh(
                equation,
                List.copyOf(cells),
                layers,
                placed.stream().map(PlacedJunction::junction).toList());
    }

    /**
     * A junction with the edges at which it begins and ends, which differ for a thin feature. Edge i is the left end of
     * cell i.
     */
    record PlacedJunction(int from, int to, Junction junction) {}

    /** The working range. */
    public Interval span() {
        return end(Side.LOWER).extent().hull(end(Side.UPPER).extent());
    }

    /** The length of all cells in y. */
    public double length() {
        return cells.stream().mapToDouble(Cell::length).reduce(0, Double::sum);
    }

    /** Whether the range ends on a side because the noise is 0 beyond it, and not at a wall. */
    public boolean endsAtZeroDiffusion(Side side) {
        return !(end(side) instanceof Junction.OutOfReach)
                && new ZeroDiffusionSpan(equation, side).beginsAt(side.of(span()));
    }

    /** The singular ends that lie within the working range. */
    public List<Junction.Singular> singularEnds() {
        return Junction.singularAmong(junctions);
    }

    public Junction end(Side side) {
        return junctions.get(side == Side.LOWER ? 0 : junctions.size() - 1);
    }

    /** The estimated probability that a path gets to a point of the range by the horizon. */
    public double reachOf(double x) {
        return cells.stream()
                .filter(cell -> cell.span().contains(x))
                .mapToDouble(Cell::reachProbability)
                .reduce(0, Math::max);
    }
}
