package io.skewsim.internal.sampling;

import io.skewsim.internal.sampling.path.FromTheStart;
import io.skewsim.internal.sampling.path.PathSampler;
import java.io.Serializable;

/**
 * All that a task needs to make any draw of a run.
 *
 * @param mostWork the allowance of each draw
 */
public record Source(PathSampler sampler, long mostWork, long seed, Recording recording) implements Serializable {
    public static Source of(Plan plan) {
        Recording recording = Recording.of(plan.request());
        PathSampler sampler = plan.choice().sampler();
        return new Source(
                recording.times().get(0) > 0
                        ? sampler
                        : new FromTheStart(
                                sampler, recording.times().size(), plan.chain().declaredInterfaces()),
                plan.choice().cost().allowanceOfADraw(),
                plan.request().settings().seed(),
                recording);
    }

    public Source withSeed(long other) {
        return new Source(sampler, mostWork, other, recording);
    }

    /** Draws that belong to no run, and are the same for every seed. */
    public Batch trial(int draws) {
        long first = Draws.TRIAL_BLOCK * Draws.BLOCK_SIZE;
        return new Batch(withSeed(0), first, first + draws, Draws.UNCANCELLED);
    }
}
