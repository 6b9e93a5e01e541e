package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import java.io.Serializable;

/** The walk through one epoch. Immutable. */
interface Leg extends Serializable {
    Chain chain();

    /** Advances a path from one time to another. Returns the time at which it has ended, if it has. */
    double walk(PathState path, Variates variates, double from, double to);

    /** The x of a path that a wall has just absorbed. */
    double wall(PathState path, double time);
}
