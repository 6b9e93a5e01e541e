package io.skewsim.internal.run;

import io.skewsim.internal.folder.Checkpoint;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.MethodUsed;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import java.io.IOException;
import java.util.Optional;

/**
 * A run of another stream version. Its results can be printed and checked, which needs no sampler, so it opens even if
 * this release would refuse its model. Only adding draws is refused.
 */
record OlderStreamRun(ModelFile.Request request, CommandContext context) {
    /** The run of another stream version that the folder holds, unless there is none or it is to be overwritten. */
    static Optional<SavedRun> in(CommandContext context) throws IOException {
        return context.overwrite() || RunState.origin(context.storage()).isEmpty()
                ? Optional.empty()
                : SavedRun.in(context.storage()).filter(run -> run.streamVersion() != Draws.STREAM_VERSION);
    }

    Results execute(SavedRun seen) throws IOException {
        if (requireSame(seen).isFinished(request.settings())) {
            return seen.print(context.log());
        }
        if (!Checkpoint.counts(context.storage()).contains(request.settings().draws())) {
            throw seen.cannotAddDraws();
        }
        try (OutputFolder folder = context.lockFolder()) {
            // The folder is read again, now that no other command can change it.
            SavedRun held = requireSame(SavedRun.in(context.storage()).orElseThrow(seen::cannotAddDraws));
            RunState state = new RunState(
                    folder,
                    held.origin().layout().orElseThrow(),
                    request.settings().draws());
            if (!state.faults().isEmpty()) {
                throw SavedRun.cannotRemake(state.faults().get(0), held.streamVersion());
            }
            Manifest manifest = manifestFor(held);
            Results results = RunSummariser.results(request, state.layout(), state.tally(), manifest);
            state.publish(results);
            return results;
        }
    }

    private SavedRun requireSame(SavedRun held) throws IOException {
        held.requireSameAs(
                held.origin().identity().asItsReleaseSees(request),
                request.settings().draws());
        return held;
    }

    /**
     * The run's own manifest, unless it was interrupted after its last draw. Only then is the model compiled, to
     * describe the method.
     */
    private Manifest manifestFor(SavedRun held) {
        if (held.published() == request.settings().draws()) {
            Manifest own = held.manifest().orElseThrow();
            own.setChecking(request.settings());
            return own;
        }
        SamplingPlan plan = SamplingPlan.of(request);
        String method = held.origin().identity().method();
        Manifest manifest = Manifest.begin(ResultKind.RUN, request.equation(), context.command());
        manifest.setStreamVersion(held.streamVersion());
        plan.cautions().forEach(manifest::addCaution);
        manifest.setMethod(new MethodUsed(
                method, Optional.of("as the run was begun"), plan.choice().inexactness()));
        manifest.setSettings(plan.request(), method);
        return manifest;
    }
}
