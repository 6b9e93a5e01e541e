package io.skewsim.internal.sampling;

import io.skewsim.internal.sampling.path.ObservedAtStart;
import io.skewsim.internal.sampling.path.PathSampler;
import java.io.Serializable;

/**
 * All that a task needs to make any draw of a run.
 *
 * @param mostWork the work that one draw may do before it stops the run
 */
public record DrawSource(PathSampler sampler, long mostWork, long seed, Recording recording) implements Serializable {
    public static DrawSource of(SamplingPlan plan) {
        Recording recording = plan.recording();
        PathSampler sampler = plan.choice().sampler();
        return new DrawSource(
                recording.observesStart()
                        ? new ObservedAtStart(sampler, recording.times().size())
                        : sampler,
                plan.choice().cost().allowanceOfADraw(),
                plan.request().settings().seed(),
                recording);
    }

    public DrawSource withSeed(long other) {
        return new DrawSource(sampler, mostWork, other, recording);
    }

    /** A batch of trial draws, which belong to no run and are the same for every seed. */
    public DrawBatch trial(int draws) {
        long first = Draws.TRIAL_BLOCK * Draws.BLOCK_SIZE;
        return new DrawBatch(withSeed(0), first, first + draws, Draws.UNCANCELLED);
    }
}
