package io.skewsim.internal.summary;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.sampling.Source;

/** A run without Spark. */
public final class Runs {
    private Runs() {}

    /** Tallies the ranges between the given draws apart, and merges them by their entries. */
    public static Summary of(String model, long... bounds) {
        return of(Plan.of(ModelFile.parse("test", model).read()), bounds);
    }

    public static Summary of(Plan plan, long... bounds) {
        Equation equation = plan.request().equation();
        Observables observables = Observables.of(equation, Source.of(plan));
        Layout layout = Pilot.layout(plan, observables);
        Tally total = new Tally(layout);
        for (int i = bounds.length - 1; i > 0; i--) {
            new Tallier(equation, layout, observables)
                    .tally(bounds[i - 1], bounds[i], batch -> {})
                    .forEach(total::add);
        }
        return new Summary(equation, layout, observables, total);
    }
}
