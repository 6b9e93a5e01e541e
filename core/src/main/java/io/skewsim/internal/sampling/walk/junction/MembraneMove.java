package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;

/** The move at a membrane: that of the face on the path's side. */
public record MembraneMove(Move below, Move above, int regionAbove) implements Move {
    @Override
    public void advance(PathState path, MoveVariates variates) {
        (path.region == regionAbove ? above : below).advance(path, variates);
    }
}
