package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The interface or boundary condition at each kind of junction, with u and ω as in {@link FluxForm}. The junction's
 * place comes from the mesh, and the numbers in the condition from the model.
 *
 * <ul>
 *   <li>An interface has (1 − β)u₊ = (1 + β)u₋, or a continuous concentration, and a continuous flux.
 *   <li>A wall has J = 0 if it reflects, u = 0 if it absorbs, and an outflow of rate·p if it reacts.
 *   <li>A membrane passes the flux permeability·(c₋ − c₊), where c is the concentration.
 * </ul>
 */
public final class JunctionConditions implements Junction.Cases<NodeCondition> {
    private static final Basis RULE = Basis.of(8);

    private final Mesh mesh;
    private final FluxForm flux;
    private final Map<Double, Integer> interfaceAt = new HashMap<>();

    public JunctionConditions(Mesh mesh) {
        this.mesh = mesh;
        flux = new FluxForm(mesh.equation());
        mesh.equation().interfaces().forEach(boundary -> interfaceAt.put(boundary.at(), interfaceAt.size()));
    }

    @Override
    public NodeCondition twoSided(Junction.TwoSided junction) {
        return across(junction, junction.skewness() < 0 ? Side.UPPER : Side.LOWER);
    }

    @Override
    public NodeCondition reflecting(Junction.Reflecting junction) {
        return across(junction, junction.side());
    }

    @Override
    public NodeCondition absorbing(Junction.Absorbing junction) {
        return NodeCondition.wall(junction.side(), Double.POSITIVE_INFINITY);
    }

    @Override
    public NodeCondition reactive(Junction.Reactive junction) {
        Side side = junction.elasticWall().mirror().side();
        double variance = varianceBeside(junction.x(), side.opposite());
        return NodeCondition.wall(side, mesh.equation().wall(side).rate() * flux.densityFactor(variance));
    }

    @Override
    public NodeCondition membrane(Junction.Membrane junction) {
        return face(junction, Side.LOWER, Optional.of(face(junction, Side.UPPER, Optional.empty())));
    }

    /** One face of a membrane. Its outflow is the permeability times the concentration on that face. */
    private NodeCondition face(Junction.Membrane junction, Side side, Optional<NodeCondition> beyond) {
        double x = junction.x();
        int interfaceIndex = interfaceAt.get(x + 0.0);
        return new NodeCondition(
                1,
                1,
                mesh.equation().interfaces().get(interfaceIndex).permeability() * Math.exp(-logCapacityBeside(x, side)),
                Optional.empty(),
                List.of(new Junction.LocalTimeScale(interfaceIndex, flux.conductance(varianceBeside(x, side)) / 2)),
                junction.skewness(),
                beyond);
    }

    /** The node at the end is held at 0. Whether anything is absorbed there is up to its {@link SingularEndShapes}. */
    @Override
    public NodeCondition singular(Junction.Singular junction) {
        return NodeCondition.wall(junction.tip().side(), Double.POSITIVE_INFINITY);
    }

    @Override
    public NodeCondition outOfReach(Junction.OutOfReach junction) {
        return NodeCondition.PLAIN;
    }

    /**
     * Sets u to the node's value on one side, and carries it through the junction to find its scale on the other. That
     * is the side that paths avoid, so that the scale cannot overflow. A junction may hold a thin feature, which is too
     * thin for the flux to change u: there J = 0 gives u′/u = 2·drift/σ².
     */
    private NodeCondition across(Junction.SkewBrownian junction, Side toward) {
        Interval extent = junction.extent();
        List<Cell> inside = new ArrayList<>(
                extent.width() == 0
                        ? List.of()
                        : mesh.cells().stream()
                                .filter(cell -> extent.hull(cell.span()).equals(extent))
                                .toList());
        if (toward == Side.LOWER) {
            Collections.reverse(inside);
        }
        List<Junction.LocalTimeScale> localTimeScales = new ArrayList<>();
        double u = cross(toward.opposite().of(extent), toward, 1, localTimeScales);
        for (Cell cell : inside) {
            u = cross(toward.of(cell.span()), toward, u * Math.exp(toward.sign() * logRise(cell)), localTimeScales);
        }
        return new NodeCondition(
                toward.pick(u, 1.0),
                toward.pick(1.0, u),
                0,
                Optional.empty(),
                List.copyOf(localTimeScales),
                junction.skewness(),
                Optional.empty());
    }

    /** Returns u beyond x. If an interface lies there, its mean local time is ∫(σ₊²p₊ + σ₋²p₋)/2 dt. */
    private double cross(double x, Side toward, double before, List<Junction.LocalTimeScale> localTimeScales) {
        Integer interfaceIndex = interfaceAt.get(x + 0.0);
        if (interfaceIndex == null) {
            return x == toward.of(mesh.span()) ? before : before * capacityRatio(x, toward);
        }
        Equation.Interface crossed = mesh.equation().interfaces().get(interfaceIndex);
        double skewness = toward.sign() * crossed.skewness();
        double beyond = crossed.isMembrane() ? 0 : before * (1 + skewness) / (1 - skewness) * capacityRatio(x, toward);
        double sum = before * flux.conductance(varianceBeside(x, toward.opposite()))
                + (beyond == 0 ? 0 : beyond * flux.conductance(varianceBeside(x, toward)));
        localTimeScales.add(new Junction.LocalTimeScale(interfaceIndex, sum / 2));
        return beyond;
    }

    private double varianceBeside(double x, Side side) {
        return flux.varianceAt(x, side.beside(x));
    }

    private double capacityRatio(double x, Side toward) {
        return Math.exp(logCapacityBeside(x, toward) - logCapacityBeside(x, toward.opposite()));
    }

    private double logCapacityBeside(double x, Side side) {
        return mesh.equation().logCapacity(mesh.equation().layerAt(side.beside(x)), x, side.beside(x));
    }

    /** The rise of log u over a cell of a thin feature, ∫2·drift/σ² dx. */
    private double logRise(Cell cell) {
        int layer = cell.coefficients().layer();
        double radius = cell.span().width() / 2;
        double sum = 0;
        for (int q = 0; q < RULE.points.length; q++) {
            double x = cell.span().lower() + radius * (1 + RULE.points[q]);
            sum += RULE.weights[q] * radius * 2 * flux.drift(layer, x) / flux.variance(layer, x);
        }
        return sum;
    }
}
