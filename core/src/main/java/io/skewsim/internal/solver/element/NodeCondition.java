package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Optional;

/**
 * What holds at a node of value U: on each side u is U times a scale, and the flux is continuous but for an outflow.
 *
 * @param outflow for each unit of U; infinite if U = 0, and all that flows in leaves
 * @param exit the wall that takes the outflow
 * @param gauges each interface's local time for each unit of ∫U dt
 * @param skewness β at unit diffusion, which only guides how far elements are laid
 * @param beyond the node on the upper face of a membrane; the two take each other's outflow
 */
public record NodeCondition(
        double scaleBelow,
        double scaleAbove,
        double outflow,
        Optional<Side> exit,
        List<Junction.Gauge> gauges,
        double skewness,
        Optional<NodeCondition> beyond) {
    /** Between two elements of a layer, and where the elements end though the model goes on. */
    public static final NodeCondition PLAIN =
            new NodeCondition(1, 1, 0, Optional.empty(), List.of(), 0, Optional.empty());

    static NodeCondition wall(Side side, double outflow) {
        return new NodeCondition(1, 1, outflow, Optional.of(side), List.of(), 0, Optional.empty());
    }

    boolean isHeldAtZero() {
        return outflow == Double.POSITIVE_INFINITY;
    }
}
