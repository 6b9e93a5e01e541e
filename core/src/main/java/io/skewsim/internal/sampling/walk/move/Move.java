package io.skewsim.internal.sampling.walk.move;

import java.io.Serializable;

/**
 * One exact step of a path, of random duration. Most moves propose from a reference law until a stopping time, and
 * accept in proportion to the weight, which is the density of the true law against the reference. A move is immutable,
 * and all streams share it.
 *
 * <p>See docs/methods/walk.md, which also defines B, φ, θ, L and the ring rate λ.
 */
public interface Move extends Serializable {
    /** Makes one move. A rejected proposal is followed by another, from the same place and time. */
    void advance(PathState path, MoveVariates variates);

    /** How far from its junction a path still takes this move, rather than one that is planned for the region there. */
    default double core() {
        return 0;
    }
}
