package io.skewsim.internal.summary;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;

/** A run without Spark. */
public final class Runs {
    private Runs() {}

    /** Tallies the ranges between the given draws apart, and merges them by their entries. */
    public static Summary of(String model, long... bounds) {
        return of(SamplingPlan.of(ModelFile.parse("test", model).read()), bounds);
    }

    public static Summary of(SamplingPlan plan, long... bounds) {
        TallyLayout layout = LayoutPilot.layout(plan);
        Tally total = new Tally(layout);
        for (int i = bounds.length - 1; i > 0; i--) {
            new TallyBuilder(plan, layout)
                    .tally(bounds[i - 1], bounds[i], batch -> {}, Draws.UNCANCELLED)
                    .entries()
                    .forEach(total::add);
        }
        return new Summary(plan.request().equation(), layout, Observables.of(plan), total);
    }
}
