package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.Ledger;
import io.skewsim.internal.folder.SweepCommit;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.run.HeldRun;
import java.io.IOException;
import java.util.Optional;

/** A sampled sweep of another stream version. It can be published and checked as long as it needs no new draw. */
final class EarlierSweep {
    private EarlierSweep() {}

    /** Refuses unless every case has failed or has all its draws. {@code draws} are those of the case that stands for the sweep. */
    static void requireAllDrawn(HeldRun held, Sweep sweep, long draws) throws IOException {
        SweepCommit commit = SweepCommit.latest(held.storage(), sweep.size());
        Ledger ledger = commit.ledger();
        if (ledger.drawsAimedAt() > draws) {
            throw HeldRun.holdsMore(held.storage(), ledger.drawsAimedAt());
        }
        Optional<String> fault = commit.lostDraws(held.storage());
        if (fault.isPresent()) {
            throw HeldRun.cannotRemake(fault.get(), held.streamVersion());
        }
        if (ledger.drawsAimedAt() != draws || !ledger.pending().allMatch(index -> isDrawn(ledger, sweep, index))) {
            throw held.cannotAddDraws();
        }
    }

    /** A case that is pending only for a check is in one part, which has its results. */
    private static boolean isDrawn(Ledger ledger, Sweep sweep, int index) {
        return ledger.parts(index).size() == 1
                && ledger.drawn(index) == sweep.fileOf(index).read().settings().draws();
    }
}
