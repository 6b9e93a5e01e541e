package io.skewsim.internal.sampling.walk.move;

import java.io.Serializable;

/** How a path goes on from a place. Immutable. */
public interface Move extends Serializable {
    /** A move that can be rejected is proposed again, from the same place and time, until it is accepted. */
    void advance(PathState path, MoveVariates variates);

    /** For the move of a junction: how far into the region beside it a path still takes this move, and no zone's. */
    default double core() {
        return 0;
    }
}
