package io.skewsim.internal.compile;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.Junction.Kind;
import io.skewsim.internal.compile.Mesh.End;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Locator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A model at unit diffusion, Y = ∫dx/σ, on its working range: layer i lies between junctions i and i + 1. */
public final class Tables implements Serializable {
    /** Rounding in B is an error in a log weight; past this size it would pass 1e-7. */
    public static final double LARGEST_POTENTIAL = 1e9;

    private static final long serialVersionUID = 1;

    private final Layer[] layers;
    private final Junction[] junctions;
    private final Locator layerOfX;
    private final Locator layerOfY;
    private final Interval start;
    private final int declaredInterfaces;

    public Tables(Mesh mesh) {
        Equation equation = mesh.equation();
        List<Cell> cells = mesh.cells();
        double[] edges = edges(mesh);
        int[] firstCells = IntStream.rangeClosed(0, cells.size())
                .filter(i -> i == 0 || i == cells.size() || mesh.startsLayer(i))
                .toArray();
        int count = firstCells.length - 1;
        layers = IntStream.range(0, count)
                .mapToObj(i -> layer(mesh, edges, firstCells[i], firstCells[i + 1]))
                .toArray(Layer[]::new);
        junctions = new Junction[count + 1];
        junctions[0] = end(mesh.lower(), cells.get(0), layers[0], 1);
        junctions[count] = end(mesh.upper(), cells.get(cells.size() - 1), layers[count - 1], -1);
        for (int i = 1; i < count; i++) {
            Skew skew = mesh.skewBefore(firstCells[i]);
            double y = layers[i].lower();
            double theta = (1 + skew.inY()) / 2 * layers[i].drift(y) - (1 - skew.inY()) / 2 * layers[i - 1].drift(y);
            double x = cells.get(firstCells[i]).span().lower();
            junctions[i] =
                    new Junction(Kind.INTERFACE, x, y, skew.inY(), theta, skew.declared(), skew.localTimeScale());
        }
        layerOfX = new Locator(
                IntStream.range(1, count).mapToDouble(i -> junctions[i].x()).toArray());
        layerOfY = new Locator(
                IntStream.range(1, count).mapToDouble(i -> junctions[i].y()).toArray());
        start = equation.start();
        declaredInterfaces = equation.interfaces().size();
    }

    /** y is 0 at the start, or at an end where the cells crowd, since doubles are dense only near 0. */
    private static double[] edges(Mesh mesh) {
        List<Cell> cells = mesh.cells();
        int count = cells.size();
        double first =
                mesh.lower().kind() == Mesh.EndKind.OUT_OF_REACH ? cells.get(0).length() : Double.MAX_VALUE;
        double last = mesh.upper().kind() == Mesh.EndKind.OUT_OF_REACH
                ? cells.get(count - 1).length()
                : Double.MAX_VALUE;
        int origin = (int) cells.stream()
                .filter(cell -> cell.span().lower() < mesh.equation().start().lower())
                .count();
        double longest = cells.stream().mapToDouble(Cell::length).max().orElseThrow();
        if (Math.min(first, last)
                < 1e-6 * Math.min(longest, Math.sqrt(mesh.equation().horizon()))) {
            origin = first <= last ? 0 : count;
        }
        double[] edges = new double[count + 1];
        for (int i = origin; i < count; i++) {
            edges[i + 1] = edges[i] + cells.get(i).length();
        }
        for (int i = origin - 1; i >= 0; i--) {
            edges[i] = edges[i + 1] - cells.get(i).length();
        }
        return edges;
    }

    private static Layer layer(Mesh mesh, double[] edges, int from, int to) {
        List<Cell> cells = new ArrayList<>();
        List<Double> kept = new ArrayList<>(List.of(edges[from]));
        for (int i = from; i < to; i++) {
            if (edges[i + 1] > edges[i]) { // a cell can be narrower than the rounding of y
                cells.add(mesh.cells().get(i));
                kept.add(edges[i + 1]);
            }
        }
        String near = show(mesh.cells().get(from).span().lower());
        if (cells.isEmpty()) {
            throw new InvalidInputException(mesh.equation().placeOf("interfaces") + ": the layer at x = " + near
                    + " is too thin for double precision; widen or remove it");
        }
        Layer layer =
                new Layer(cells, kept.stream().mapToDouble(Double::doubleValue).toArray());
        if (!(layer.largestPotential() <= LARGEST_POTENTIAL)) {
            throw new InvalidInputException(
                    mesh.equation().placeOf("drift") + ": the drift outgrows the noise by more than"
                            + " double precision can weigh (the integral of drift/sigma^2 passes 1e9); shorten the horizon or add walls");
        }
        return layer;
    }

    private static Junction end(End end, Cell cell, Layer layer, int inward) {
        double x = inward > 0 ? cell.span().lower() : cell.span().upper();
        double y = inward > 0 ? layer.lower() : layer.upper();
        Kind kind = switch (end.kind()) {
            case REFLECTING -> Kind.INTERFACE;
            case ABSORBING -> Kind.ABSORBING;
            case OUT_OF_REACH -> Kind.OUT_OF_REACH;
        };
        return new Junction(
                kind,
                x,
                y,
                inward,
                inward * layer.drift(y),
                end.declared(),
                cell.at(x).sigma());
    }

    public int layerCount() {
        return layers.length;
    }

    public Layer layer(int index) {
        return layers[index];
    }

    public Junction junction(int index) {
        return junctions[index];
    }

    public List<Junction> junctions() {
        return List.of(junctions);
    }

    public int layerAt(double y) {
        return layerOfY.rank(y);
    }

    /** In x. */
    public Interval start() {
        return start;
    }

    public int declaredInterfaces() {
        return declaredInterfaces;
    }

    public double toY(double x) {
        return layers[layerOfX.rank(x)].toY(x);
    }

    public double toX(double y) {
        return layers[layerOfY.rank(y)].toX(y);
    }

    public static SamplingException leftRange(double x) {
        return new SamplingException("a path left the working range at x = " + show(x)
                + "; nothing was clamped. Put a wall there or, with a discretised method, take a smaller step");
    }
}
