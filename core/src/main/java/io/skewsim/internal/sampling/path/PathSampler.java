package io.skewsim.internal.sampling.path;

import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.io.Serializable;
import java.util.Optional;

/** An immutable description of how to draw paths. It is sent to every task, which opens cheap single-threaded streams of it. */
public interface PathSampler extends Serializable {
    /** The stream shows each path to the observations. What they record never changes the draws. */
    PathStream open(BlockRandom random, Observations observations);

    /** The same sampler at other times within the horizon; empty unless it is exact and needs no new plan for them. */
    default Optional<PathSampler> observedAt(double[] times) {
        return Optional.empty();
    }
}
