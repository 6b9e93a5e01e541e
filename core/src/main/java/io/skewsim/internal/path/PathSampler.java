package io.skewsim.internal.path;

import io.skewsim.internal.variate.Randomness;
import java.io.Serializable;

/** An immutable description of how to draw, which opens cheap single-threaded streams. */
public interface PathSampler extends Serializable {
    /** Recording local times never changes the draws. */
    PathStream open(Randomness random, boolean localTime);
}
