package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.RunIdentity;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.sweep.SweepProbe;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.DensityRun;
import io.skewsim.internal.run.Resumable;
import io.skewsim.internal.run.SamplingRun;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;

/**
 * What a command is given: one model, or a sweep. The representative is the case whose model and settings stand for a
 * sweep, and for one model it is that model.
 */
public record Workload(ModelFile file, Optional<Sweep> sweep, SweepProbe.Accepted<ModelFile.Request> representative) {
    public static Workload of(ModelFile file, Optional<Sweep> sweep) {
        return new Workload(
                file,
                sweep,
                sweep.map(SweepProbe::readable).orElseGet(() -> new SweepProbe.Accepted<>(0, file.read())));
    }

    public ModelFile.Request request() {
        return representative.value();
    }

    /**
     * Takes the seed that the folder has recorded, if a random one is asked for, or if none is given and the folder's
     * was random. It logs a random seed and the sweep's warnings.
     *
     * @param replaces whether the folder's contents are to be deleted
     */
    public Workload settledIn(Storage folder, boolean replaces, PrintWriter log) throws IOException {
        sweep.ifPresent(cases -> cases.warnings().forEach(warning -> log.println("warning: " + warning)));
        boolean asksForRandom = file.randomSeed().isPresent();
        if (sweep.filter(Sweep::sweepsSeed).isPresent() || (file.hasSeed() && !asksForRandom)) {
            return this;
        }
        Optional<RunIdentity> held =
                replaces ? Optional.empty() : RunState.origin(folder).map(RunState.Origin::identity);
        if (held.isEmpty() || !(asksForRandom || held.get().hasRandomSeed())) {
            file.randomSeed().ifPresent(seed -> log.println("seed " + seed + ", drawn at random"));
            return this;
        }
        long seed = held.get().seed() - representative.index(); // a sweep's identity has its representative's seed
        log.println("seed " + seed + ", as recorded in " + folder);
        return of(file.withRandomSeed(seed), sweep.map(cases -> cases.withRandomSeed(seed)));
    }

    public Resumable run(CommandContext context) {
        return sweep.<Resumable>map(cases -> new SampledSweep(cases, representative, context))
                .orElseGet(() -> new SamplingRun(request(), context));
    }

    public Results solve(CommandContext context) throws IOException {
        return sweep.isPresent()
                ? new SolvedSweep(sweep.get(), representative, context).execute()
                : new DensityRun(request()).execute(context);
    }
}
