package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;

/** The walk through one epoch. Immutable. */
interface EpochWalk extends Serializable {
    UnitDiffusion diffusion();

    /** Advances a path from one time to another. Returns the time at which it has ended, if it has. */
    double walk(PathState path, MoveVariates variates, double from, double to);

    /** The x of a path that a wall has just absorbed. */
    double wall(PathState path, double time);
}
