package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Optional;

/**
 * The condition at a node whose unknown is U: u is scaleBelow·U just below it and scaleAbove·U just above it, and the
 * flux is continuous but for an outflow.
 *
 * @param outflow the flux that leaves for each unit of U. If it is infinite, U = 0 and all that flows in leaves
 * @param exit the wall that takes the outflow
 * @param localTimeScales the mean local time of each interface here, for each unit of ∫U dt
 * @param skewness β at unit diffusion, which only guides how far elements are laid
 * @param beyond on the lower face of a membrane, the node on its upper face; each takes the other's outflow
 */
public record NodeCondition(
        double scaleBelow,
        double scaleAbove,
        double outflow,
        Optional<Side> exit,
        List<Junction.LocalTimeScale> localTimeScales,
        double skewness,
        Optional<NodeCondition> beyond) {
    /** The condition between two elements of a layer, and where the elements end though the model goes on. */
    public static final NodeCondition PLAIN =
            new NodeCondition(1, 1, 0, Optional.empty(), List.of(), 0, Optional.empty());

    static NodeCondition wall(Side side, double outflow) {
        return new NodeCondition(1, 1, outflow, Optional.of(side), List.of(), 0, Optional.empty());
    }

    boolean isHeldAtZero() {
        return outflow == Double.POSITIVE_INFINITY;
    }
}
