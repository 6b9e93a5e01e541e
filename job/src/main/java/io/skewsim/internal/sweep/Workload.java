package io.skewsim.internal.sweep;

import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.sweep.Probe;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.run.Context;
import io.skewsim.internal.run.Density;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.run.Run;
import java.io.IOException;
import java.util.Optional;

/** What a command is given: one model, or a sweep with the case that stands for it. */
public record Workload(Optional<Sweep> sweep, Probe.Accepted<ModelFile.Request> sample) {
    public static Workload of(ModelFile file, Optional<Sweep> sweep) {
        return new Workload(sweep, sweep.map(Probe::readable).orElseGet(() -> new Probe.Accepted<>(0, file.read())));
    }

    public ModelFile.Request request() {
        return sample.value();
    }

    public Resumable run(Context context) {
        return sweep.<Resumable>map(cases -> new SweepRun("run", cases, sample, context))
                .orElseGet(() -> new Run(request(), context));
    }

    public Results solve(Context context) throws IOException {
        return sweep.isPresent()
                ? new SweepRun("density", sweep.get(), sample, context).execute()
                : new Density(request()).execute(context);
    }
}
