package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;

/**
 * A reactive wall, or one face of a membrane. It reflects a path until a Poisson clock on the local time rings. A wall
 * then absorbs the path, and a membrane passes it to its other face.
 *
 * @param rate γ, the rate of that clock for each unit of local time
 * @param junction the index of the junction
 * @param onto the side of the junction on which the path stands after the ring
 * @param fate the path's fate after the ring
 */
public record ElasticBoundary(double rate, int junction, JunctionSide onto, Fate fate) implements Serializable {
    /** Applies a ring to a path that already stands on the junction. */
    public void absorbOrPass(PathState path) {
        path.region = onto.regionIndex();
        path.y = onto.origin();
        path.fate = fate;
    }
}
