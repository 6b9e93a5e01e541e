package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;

/** How a path crosses one epoch, between two stops for an observation or an event. Immutable. */
interface EpochWalk extends Serializable {
    UnitDiffusion diffusion();

    /** Advances a path from one time to another. Returns the later time, or that at which a move has ended the path. */
    double walk(PathState path, MoveVariates variates, double from, double to);

    /** The x of a path that a wall has just absorbed. */
    double wall(PathState path, double time);
}
