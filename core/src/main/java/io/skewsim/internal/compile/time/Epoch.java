package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.forcing.FrozenEquation;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A span of time in which a model has no jump. Epochs with the same equation share a mesh.
 *
 * @param mesh that of the equation itself or, under a forcing, of its {@link FrozenEquation}
 * @param unitForcing present if the equation varies within the span
 */
public record Epoch(Interval span, Mesh mesh, Optional<UnitForcing> unitForcing) {
    /** The one epoch of a model that does not change in time. */
    public static Epoch endless(Mesh mesh) {
        return new Epoch(new Interval(0, Double.POSITIVE_INFINITY), mesh, Optional.empty());
    }

    /** Whether it ends where two walls meet. */
    public boolean closes() {
        return unitForcing.filter(unit -> unit.forcing().wallsMeet()).isPresent();
    }

    /**
     * Where paths that set out from {@code support} can be during some time, but for a negligible probability. The
     * epoch must have a forcing.
     */
    public Interval window(Interval support, Interval times, double negligible) {
        List<DominatingCoefficients> bounds =
                List.of(DominatingCoefficients.of(unitForcing.orElseThrow().forcing(), times));
        ToDoubleFunction<Side> end =
                side -> new EscapeFront(side, side.of(support), bounds, times.width(), negligible).end();
        return new Interval(end.applyAsDouble(Side.LOWER), end.applyAsDouble(Side.UPPER)).map(mesh.span()::clamp);
    }
}
