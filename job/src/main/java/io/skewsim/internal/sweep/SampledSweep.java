package io.skewsim.internal.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.sweep.SweepProbe;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.SweepResult;
import io.skewsim.internal.result.Version;
import io.skewsim.internal.run.ChunkLoop;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.SavedRun;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.summary.LayoutPilot;
import java.util.Optional;
import java.util.stream.IntStream;

/** The sweep of {@code run}, whose cases are sampled. */
final class SampledSweep extends SweepRun {
    /** This limit keeps the counts over all cases far from overflow. */
    private static final double MOST_DRAWS = 1e15;

    /**
     * The plan of some case, once one has been compiled. It stands for all in the warnings and the first guess of cost.
     */
    private Optional<SamplingPlan> plan = Optional.empty();

    SampledSweep(Sweep sweep, SweepProbe.Accepted<ModelFile.Request> representative, CommandContext context) {
        super(ResultKind.RUN, sweep, representative, context);
        if ((double) representative.value().settings().draws() * sweep.size() > MOST_DRAWS) {
            throw new InvalidInputException("draws: over the limit of 1e15 in all cases; give fewer draws or cases");
        }
    }

    @Override
    int streamVersion(SavedRun held) {
        return held.streamVersion();
    }

    @Override
    boolean isFinished(SavedRun held) {
        boolean hasNothingToCheck = held.manifest()
                .flatMap(Manifest::sweep)
                .filter(SweepResult::allFailed)
                .isPresent();
        return hasNothingToCheck
                ? !held.hasLosses() && held.published() == settings().draws()
                : held.isFinished(settings());
    }

    @Override
    void compileSomeCase() {
        plan = plan.or(() -> SweepProbe.compiled(sweep, LayoutPilot::tried).map(SweepProbe.Accepted::value));
    }

    /** It begins with the number of draws, which the ledger reads back. */
    @Override
    String goal() {
        return settings().draws() + (isChecked() ? " checked by " + Version.number() : "");
    }

    @Override
    boolean isChecked() {
        return settings().isChecked();
    }

    @Override
    Progress announce(CaseLedger ledger, Manifest manifest) {
        long each = settings().draws();
        long done = IntStream.range(0, sweep.size())
                .mapToLong(index -> ledger.isPending(index) ? Math.min(each, ledger.drawn(index)) : each)
                .sum();
        long held = IntStream.range(0, sweep.size()).mapToLong(ledger::drawn).sum();
        manifest.setSettings(request(), settings().method().toString());
        manifest.setDrawsAndSeed(each, sweep.file().seed());
        manifest.setResumedFromDraw(held);
        if (done > 0) {
            context.sayResuming(held, "draws");
        }
        plan.ifPresent(some -> {
            ChunkLoop.warnIfLong(some, (double) (each * sweep.size() - done), context.log());
            ChunkLoop.warnIfInexact(some, context.log());
        });
        return new Progress(
                "draws",
                each,
                done,
                plan.map(some -> some.secondsPerDraw() * each).orElse(0.0));
    }

    @Override
    boolean savesDraws() {
        return settings().saveDraws();
    }
}
