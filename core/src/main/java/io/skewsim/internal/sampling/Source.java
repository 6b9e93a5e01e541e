package io.skewsim.internal.sampling;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.path.PathSampler;
import java.io.Serializable;
import java.util.List;

/** All that a task needs to make any draw of a run. */
public record Source(PathSampler sampler, long seed, List<Double> times, boolean absorbs, int recordedInterfaces)
        implements Serializable {

    public static Source of(Plan plan) {
        Equation equation = plan.request().equation();
        Settings settings = plan.request().settings();
        int recorded = settings.localTime() ? equation.interfaces().size() : 0;
        return new Source(plan.choice().sampler(), settings.seed(), settings.times(), equation.absorbs(), recorded);
    }

    /** Draws that belong to no run, and are the same for every seed. */
    public Batch trial(int draws) {
        long first = Draws.TRIAL_BLOCK * Draws.BLOCK_SIZE;
        return new Batch(new Source(sampler, 0, times, absorbs, recordedInterfaces), first, first + draws);
    }
}
