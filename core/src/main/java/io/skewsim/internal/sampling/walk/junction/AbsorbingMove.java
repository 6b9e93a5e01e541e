package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;

/** The move at a junction where a path ends on arrival. */
public record AbsorbingMove(Fate fate) implements Move {
    @Override
    public void advance(PathState path, MoveVariates variates) {
        path.fate = fate;
    }
}
