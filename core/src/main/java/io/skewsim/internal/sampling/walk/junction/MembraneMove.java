package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;

/**
 * The move at a membrane, which is two {@link ElasticBoundary elastic boundaries} back to back. It is the move of the
 * face on the path's side, and has that move's reference law, stopping rule and weight.
 *
 * <p>See docs/methods/walk.md, on reactive walls and membranes.
 */
public record MembraneMove(Move below, Move above, int regionAbove) implements Move {
    @Override
    public void advance(PathState path, MoveVariates variates) {
        (path.region == regionAbove ? above : below).advance(path, variates);
    }
}
