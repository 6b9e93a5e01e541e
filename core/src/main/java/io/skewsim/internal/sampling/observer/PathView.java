package io.skewsim.internal.sampling.observer;

import io.skewsim.internal.numeric.Side;

/** What an {@link Observer} may read of a path at the present time. A path that has ended stays as it was then. */
public interface PathView {
    double x();

    /** The symmetric local time of X so far, at the model's interface of this index. */
    double localTime(int interfaceIndex);

    /** The lowest or the highest x so far. Only a walk that was planned with extremes knows it. */
    double extreme(Side side);
}
