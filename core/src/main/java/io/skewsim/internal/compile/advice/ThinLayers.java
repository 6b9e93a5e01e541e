package io.skewsim.internal.compile.advice;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.Layer;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Quadrature;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a layer that is costly for being thin, and the membrane that could stand for it. */
public final class ThinLayers {
    /**
     * A layer is thin if its length in y is this many times less than √T. A path then crosses it about as many times.
     */
    private static final double CROSSINGS = 3;

    /** A membrane can replace a layer whose porosity times diffusivity is this many times less than on both sides. */
    private static final double SLOWER = 3;

    /**
     * A position is on a junction if it is within this share of |x| of it or, for a junction at 0, within this
     * distance.
     */
    private static final double ROUNDING = 1e-13;

    private ThinLayers() {}

    /**
     * The thin layer that holds the largest share of the positions at which moves were made, with that share, if it is
     * over {@code least}.
     */
    public static Optional<Map.Entry<Layer, Double>> busiest(Mesh mesh, List<Double> places, double least) {
        List<Layer> layers = mesh.layers();
        double[] lengths = layers.stream().mapToDouble(Layer::length).toArray();
        GuideTable guide = new GuideTable(layers.stream()
                .skip(1)
                .mapToDouble(layer -> layer.span().lower())
                .toArray());
        double[] shares = new double[layers.size()];
        for (double x : places) {
            int i = guide.rank(x);
            // A move from a junction is as short as the thinner of its two layers makes it.
            int other = i > 0 && isAt(layers.get(i).span().lower(), x)
                    ? i - 1
                    : i + 1 < layers.size() && isAt(layers.get(i).span().upper(), x) ? i + 1 : i;
            shares[lengths[other] < lengths[i] ? other : i] += 1.0 / places.size();
        }
        return IntStream.range(0, layers.size())
                .filter(i -> shares[i] > least
                        && CROSSINGS * lengths[i] < Math.sqrt(mesh.equation().horizon()))
                .filter(i -> Stream.of(i, i + 1).noneMatch(j -> mesh.junctions().get(j) instanceof Junction.OutOfReach))
                .mapToObj(i -> Map.entry(layers.get(i), shares[i]))
                .max(Map.Entry.comparingByValue());
    }

    /** Whether a path's place is that of a junction, but for the rounding of the map from y. */
    public static boolean isAt(double junction, double x) {
        return Math.abs(x - junction) <= ROUNDING * (junction == 0 ? 1 : Math.abs(junction));
    }

    /**
     * The permeability of a membrane that could replace a thin layer, which is one over its resistance. Empty unless
     * the layer lies between two plain interfaces, and conducts less well than both its neighbours.
     */
    public static Optional<Double> permeability(Mesh mesh, Layer thin) {
        Equation equation = mesh.equation();
        int index = mesh.layers().indexOf(thin);
        int layer = thin.end(Side.LOWER).coefficients().layer();
        if (equation.convention() == Equation.Convention.SIGMA
                || index == 0
                || index == mesh.layers().size() - 1
                || !thin.span().equals(new Interval(equation.leftOf(layer), equation.leftOf(layer + 1)))
                || Stream.of(layer - 1, layer)
                        .anyMatch(i -> equation.interfaces().get(i).isMembrane())) {
            return Optional.empty();
        }
        double own = resistance(equation, thin.cells());
        boolean isSlow = Side.BOTH.stream()
                .map(side -> mesh.layers().get(index + side.sign()).end(side.opposite()))
                .allMatch(cell -> SLOWER
                                * resistance(equation, List.of(cell))
                                / cell.span().width()
                        < own / thin.span().width());
        return Optional.of(1 / own).filter(any -> isSlow);
    }

    /** The resistance ∫dx/(n·D), with n the porosity and D the diffusivity. With m the capacity, n·D = m·σ²/2. */
    private static double resistance(Equation equation, List<Cell> cells) {
        return cells.stream()
                .mapToDouble(cell -> Quadrature.of(
                        x -> 2
                                / Math.pow(cell.at(x).sigma(), 2)
                                * Math.exp(-equation.logCapacity(
                                        cell.coefficients().layer(), x, x)),
                        cell.span()))
                .sum();
    }
}
