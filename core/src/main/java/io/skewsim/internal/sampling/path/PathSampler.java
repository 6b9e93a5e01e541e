package io.skewsim.internal.sampling.path;

import io.skewsim.internal.sampling.variate.BlockRandom;
import java.io.Serializable;
import java.util.Optional;

/** An immutable description of how to draw, which opens cheap single-threaded streams. */
public interface PathSampler extends Serializable {
    /** Recording local times never changes the draws. */
    PathStream open(BlockRandom random, boolean localTime);

    /** At other times within the horizon; empty unless it is exact, and needs no new plan for them. */
    default Optional<PathSampler> observedAt(double[] times) {
        return Optional.empty();
    }
}
