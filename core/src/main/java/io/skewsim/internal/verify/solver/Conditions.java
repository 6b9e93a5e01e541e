package io.skewsim.internal.verify.solver;

import io.skewsim.internal.compile.mesh.Cell;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The condition of each kind of junction. It takes the junction's place from the mesh and its numbers from the model. */
final class Conditions implements Junction.Cases<Condition> {
    private static final Basis RULE = Basis.of(8);

    private final Mesh mesh;
    private final Flux flux;
    private final Map<Double, Integer> interfaceAt = new HashMap<>();

    Conditions(Mesh mesh) {
        this.mesh = mesh;
        flux = new Flux(mesh.equation());
        mesh.equation().interfaces().forEach(boundary -> interfaceAt.put(boundary.at(), interfaceAt.size()));
    }

    @Override
    public Condition skew(Junction.Skew junction) {
        return across(junction, junction.skewness() < 0 ? Side.UPPER : Side.LOWER);
    }

    @Override
    public Condition reflecting(Junction.Reflecting junction) {
        return across(junction, junction.side());
    }

    @Override
    public Condition absorbing(Junction.Absorbing junction) {
        return new Condition(1, 1, Optional.of(junction.side()), List.of(), 0);
    }

    /** Its node has no unknown. Whether anything is absorbed there is up to its {@link TipShapes}. */
    @Override
    public Condition singular(Junction.Singular junction) {
        return new Condition(1, 1, Optional.of(junction.tip().side()), List.of(), 0);
    }

    @Override
    public Condition outOfReach(Junction.OutOfReach junction) {
        return Condition.PLAIN;
    }

    /**
     * Carries u = U through the junction toward the side that paths avoid. At an interface (1 − β)u₊ = (1 + β)u₋, and a
     * thin feature is too thin for a flux to matter, so there u′/u = 2·drift/σ².
     */
    private Condition across(Junction.Skewed junction, Side toward) {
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
        List<Junction.Gauge> gauges = new ArrayList<>();
        double u = cross(toward.opposite().of(extent), toward, 1, gauges);
        for (Cell cell : inside) {
            u = cross(toward.of(cell.span()), toward, u * Math.exp(toward.sign() * logRise(cell)), gauges);
        }
        return new Condition(
                toward.pick(u, 1.0), toward.pick(1.0, u), Optional.empty(), List.copyOf(gauges), junction.skewness());
    }

    /** Returns u beyond x. If an interface lies there, its mean local time is ∫(σ₊²p₊ + σ₋²p₋)/2 dt. */
    private double cross(double x, Side toward, double before, List<Junction.Gauge> gauges) {
        Integer boundary = interfaceAt.get(x + 0.0);
        if (boundary == null) {
            return before;
        }
        double skewness =
                toward.sign() * mesh.equation().interfaces().get(boundary).skewness();
        double beyond = before * (1 + skewness) / (1 - skewness);
        double sum = before * conductance(boundary, x, toward.opposite())
                + (beyond == 0 ? 0 : beyond * conductance(boundary, x, toward));
        gauges.add(new Junction.Gauge(boundary, sum / 2));
        return beyond;
    }

    private double conductance(int boundary, double x, Side side) {
        double beside = side == Side.LOWER ? Math.nextDown(x) : Math.nextUp(x);
        return flux.conductance(flux.variance(boundary + side.index(), beside));
    }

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
