package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.sweep.SweepProbe;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.Version;
import io.skewsim.internal.run.CommandContext;
import io.skewsim.internal.run.DensityRun;
import io.skewsim.internal.run.SavedRun;
import io.skewsim.internal.sampling.Draws;
import java.util.Optional;

/** The sweep of {@code density}, whose cases are solved. */
final class SolvedSweep extends SweepRun {
    SolvedSweep(Sweep sweep, SweepProbe.Accepted<ModelFile.Request> representative, CommandContext context) {
        super(ResultKind.DENSITY, sweep, representative, context);
    }

    /** Solving makes no draws, so this release can continue the folder of any other. */
    @Override
    int streamVersion(SavedRun held) {
        return Draws.STREAM_VERSION;
    }

    @Override
    boolean isFinished(SavedRun held) {
        return held.manifest().isPresent() && !held.hasLosses();
    }

    @Override
    void compileSomeCase() {
        Optional<SweepProbe.Accepted<DensityRun>> unused = SweepProbe.compiled(sweep, DensityRun::new);
    }

    /** It names the release, so that all the cases in a folder come from the same solver. */
    @Override
    String goal() {
        return ResultKind.DENSITY.key() + " by " + Version.number();
    }

    @Override
    boolean isChecked() {
        return false;
    }

    @Override
    Progress announce(CaseLedger ledger, Manifest manifest) {
        long done = sweep.size() - ledger.pending().count();
        if (done > 0) {
            context.sayResuming(done, "cases");
        }
        return new Progress("cases", 1, done, 0);
    }

    @Override
    boolean savesDraws() {
        return false;
    }
}
