package io.skewsim.internal.solver.element;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The weak form of the {@link FluxForm forward equation}: d/dt ∫v·p dx = ∫(v′·J − v·killing·p) dx, less the outflow at
 * walls, for each test function v. With u the vector of unknowns this is d(Mu)/dt = Ku, where M is the mass matrix and
 * K the stiffness matrix.
 *
 * <p>Element e has the unknowns from e·order to (e + 1)·order, so neighbours share the one at their common node. The
 * test functions are continuous there, which makes the flux continuous. Those of the nodes add up to 1, so mass is
 * conserved.
 */
public final class GalerkinSystem {
    public final List<Element> elements;
    public final int order;
    public final int size;

    /** M, in banded storage like K: entry (i, j) is at [i][j − i + order]. */
    public final double[][] mass;

    public final double[][] stiffness;

    /** The condition at each node that has one of its own, by its unknown. */
    final Map<Integer, NodeCondition> conditions = new TreeMap<>();

    final FluxForm flux;
    private final List<ShapeFunctions> shapes;

    public GalerkinSystem(FluxForm flux, List<Element> elements, int order) {
        this.elements = elements;
        this.order = order;
        this.flux = flux;
        size = elements.size() * order + 1;
        mass = new double[size][2 * order + 1];
        stiffness = new double[size][2 * order + 1];
        shapes = elements.stream()
                .map(element -> ShapeFunctions.on(element, flux, Basis.of(order)))
                .toList();
        conditions.put(0, elements.get(0).below());
        for (int e = 0; e < elements.size(); e++) {
            int first = e * order;
            shapes.get(e).assemble((i, j, inMass, inStiffness) -> {
                mass[first + i][j - i + order] += inMass;
                stiffness[first + i][j - i + order] += inStiffness;
            });
            conditions.put((e + 1) * order, elements.get(e).above());
        }
        conditions.values().removeIf(NodeCondition.PLAIN::equals);
        conditions.forEach((node, condition) -> {
            if (condition.exit().isPresent() && !condition.isHeldAtZero()) {
                stiffness[node][order] -= condition.outflow();
            }
        });
        openIfCut(Side.LOWER, elements.get(0), 0);
        openIfCut(Side.UPPER, elements.get(elements.size() - 1), size - 1);
    }

    /**
     * Where the elements end and the model goes on, an outward drift may carry mass away, which shows as a defect in
     * the total. A closed end would pile that mass up in a layer that no element resolves, which is unstable.
     */
    private void openIfCut(Side side, Element element, int node) {
        if (!conditions.containsKey(node)) {
            double x = side.opposite().beside(side.of(element.span()));
            double transport = flux.densityFactor(flux.variance(element.layer(), x)) * flux.drift(element.layer(), x);
            stiffness[node][order] -= Math.max(0, side.sign() * transport);
        }
    }

    /** The unknowns that are held at 0. */
    public int[] absorbingNodes() {
        return conditions.entrySet().stream()
                .filter(node -> node.getValue().isHeldAtZero())
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }

    /**
     * The integral of each test function against a measure, which is Mu for its projection. Mass that lies outside all
     * elements goes to the nearest end of the one below it, or of the first.
     */
    public double[] load(LiveMeasure start) {
        double[] load = new double[size];
        for (int e = 0; e < elements.size(); e++) {
            Element element = elements.get(e);
            ShapeFunctions own = shapes.get(e);
            int first = e * order;
            start.forEachPoint(
                    e == 0 ? Double.NEGATIVE_INFINITY : element.span().lower(),
                    e == elements.size() - 1
                            ? Double.POSITIVE_INFINITY
                            : elements.get(e + 1).span().lower(),
                    (base, offset, weight) -> {
                        double[] tests = own.testFunctions(base, offset);
                        for (int i = 0; i <= order; i++) {
                            load[first + i] += weight * tests[i];
                        }
                    });
        }
        return load;
    }

    public double rowTimes(double[][] matrix, int row, double[] u) {
        double sum = 0;
        for (int j = Math.max(0, row - order); j <= Math.min(size - 1, row + order); j++) {
            sum += matrix[row][j - row + order] * u[j];
        }
        return sum;
    }

    /** The density p that has these unknowns, or killing·p. */
    public PiecewiseDensity density(double[] u, boolean timesKilling) {
        return new PiecewiseDensity(
                elements,
                IntStream.range(0, shapes.size())
                        .mapToObj(e -> densityOn(e, u, timesKilling))
                        .toList());
    }

    public ElementDensity densityOn(int element, double[] u, boolean timesKilling) {
        return shapes.get(element)
                .density(Arrays.copyOfRange(u, element * order, (element + 1) * order + 1), timesKilling);
    }

    /**
     * Adds what builds up while u has this integral over time: the outflow at reactive walls, the local times and the
     * time alive. The steppers add the killed mass, and what leaves through the {@link #absorbingNodes}.
     */
    public void addToTotals(double[] integral, CumulativeTotals totals) {
        conditions.forEach((node, condition) -> {
            condition
                    .exit()
                    .filter(wall -> !condition.isHeldAtZero())
                    .ifPresent(
                            wall -> totals.ended[Fate.absorbed(wall).index()] += condition.outflow() * integral[node]);
            condition
                    .localTimeScales()
                    .forEach(scale -> totals.localTimes[scale.interfaceIndex()] +=
                            flux.factor() * scale.factor() * integral[node]);
        });
        for (int node = 0; node < size; node += order) {
            totals.timeAlive += rowTimes(mass, node, integral);
        }
    }

    /** The wall at an unknown that is held at 0. */
    public Side wallAt(int node) {
        return conditions.get(node).exit().orElseThrow();
    }

    public boolean kills() {
        return flux.equation().kills();
    }
}
