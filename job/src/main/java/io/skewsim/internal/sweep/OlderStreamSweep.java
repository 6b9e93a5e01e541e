package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.SweepCommit;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.run.SavedRun;
import java.io.IOException;
import java.util.Optional;

/** A sampled sweep of another stream version. It can be published and checked as long as it needs no new draw. */
final class OlderStreamSweep {
    private OlderStreamSweep() {}

    /**
     * Refuses unless every case has failed or has all its draws. {@code draws} are those of the representative case.
     */
    static void requireAllDrawn(SavedRun held, Sweep sweep, long draws) throws IOException {
        SweepCommit commit = SweepCommit.latest(held.storage(), sweep.size());
        CaseLedger ledger = commit.ledger();
        if (ledger.drawsAimedAt() > draws) {
            throw SavedRun.holdsMore(held.storage(), ledger.drawsAimedAt());
        }
        Optional<String> fault = commit.lostDraws(held.storage());
        if (fault.isPresent()) {
            throw SavedRun.cannotRemake(fault.get(), held.streamVersion());
        }
        if (ledger.drawsAimedAt() != draws || !ledger.pending().allMatch(index -> isDrawn(ledger, sweep, index))) {
            throw held.cannotAddDraws();
        }
    }

    /**
     * Whether a pending case lacks only a check. Such a case has all its draws in one part, which also holds its
     * results.
     */
    private static boolean isDrawn(CaseLedger ledger, Sweep sweep, int index) {
        return ledger.parts(index).size() == 1
                && ledger.drawn(index) == sweep.fileOf(index).read().settings().draws();
    }
}
