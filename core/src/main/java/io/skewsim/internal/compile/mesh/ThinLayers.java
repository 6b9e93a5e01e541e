package io.skewsim.internal.compile.mesh;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Quadrature;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a layer that is costly for being thin, and that a membrane could stand for. */
public final class ThinLayers {
    /** At unit diffusion such a layer is this many times narrower than √T, so that a path meets it about as often, */
    private static final double CROSSINGS = 20;

    /** and its n·D is this many times less than on both sides. */
    private static final double SLOWER = 3;

    private ThinLayers() {}

    /** For the thinnest. */
    public static Optional<String> advice(Mesh mesh) {
        Equation equation = mesh.equation();
        if (equation.convention() == Equation.Convention.SIGMA) {
            return Optional.empty();
        }
        Map<Integer, List<Cell>> byLayer = mesh.cells().stream()
                .collect(Collectors.groupingBy(cell -> cell.coefficients().layer(), TreeMap::new, Collectors.toList()));
        return byLayer.keySet().stream()
                .filter(layer -> byLayer.containsKey(layer - 1) && byLayer.containsKey(layer + 1))
                .filter(layer -> CROSSINGS * length(byLayer.get(layer)) < Math.sqrt(equation.horizon()))
                .filter(layer -> isSlow(equation, byLayer, layer))
                .min(Comparator.comparingDouble(layer -> length(byLayer.get(layer))))
                .map(layer -> advice(equation, layer, 1 / resistance(equation, byLayer.get(layer))));
    }

    private static boolean isSlow(Equation equation, Map<Integer, List<Cell>> byLayer, int layer) {
        List<Cell> below = byLayer.get(layer - 1);
        double own = resistance(equation, byLayer.get(layer)) / (equation.leftOf(layer + 1) - equation.leftOf(layer));
        return Stream.of(below.get(below.size() - 1), byLayer.get(layer + 1).get(0))
                .allMatch(cell -> SLOWER
                                * resistance(equation, List.of(cell))
                                / cell.span().width()
                        < own);
    }

    private static double length(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::length).sum();
    }

    /** ∫dx/(n·D), where n·D = m·σ²/2. */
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

    private static String advice(Equation equation, int layer, double permeability) {
        Interval span = new Interval(equation.leftOf(layer), equation.leftOf(layer + 1));
        return "The thin, slow layer from " + show(span.lower(), 15) + " to " + show(span.upper(), 15)
                + " dominates the cost. One interface { at = " + show(span.middle(), 15) + ", permeability = "
                + show(permeability, 4)
                + " } in its place"
                + (equation.convention() == Equation.Convention.A ? ", with diffusivity = a/2," : "")
                + " is far cheaper. That is an approximation: it keeps the layer's resistance, and leaves out what the layer"
                + " holds and the time to cross it";
    }
}
