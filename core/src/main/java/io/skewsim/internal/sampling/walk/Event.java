package io.skewsim.internal.sampling.walk;

import java.io.Serializable;

/**
 * Something that happens to a path at a time that is known beforehand. The walk takes the path by its moves up to the earliest
 * event or observation, and there lets the event act, so no move needs to know of it. That is exact by the strong Markov property,
 * since the time does not depend on the moves in between. An event is immutable, and is sent to every task.
 */
public interface Event extends Serializable {
    /** The name by which observers hear of it. */
    String name();

    /**
     * When it next happens, at or after {@link Walker#time}; infinite if never. Every event is asked at the start of a path, and
     * again once all the events that were due at one time have acted. So one at a fixed time t returns t only while the path's
     * time is less. A Poisson clock has no memory, so it may draw a new time whenever it is asked.
     */
    double nextTime(Walker path);

    void act(Walker path);
}
