package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;

/**
 * The move at an absorbing junction. The move before it has stopped at the exact time of arrival, so this one only sets
 * the fate: it has no reference law or weight, and takes no time.
 *
 * <p>See docs/methods/walk.md, on a move.
 */
public record AbsorbingMove(Fate fate) implements Move {
    @Override
    public void advance(PathState path, MoveVariates variates) {
        path.fate = fate;
    }
}
