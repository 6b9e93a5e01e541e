package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.spark.DrawRange;
import java.io.Serializable;
import java.util.List;

/**
 * What a task is to do for one case.
 *
 * @param parts the saved tallies of the draws before {@code from}; a piece is tallied by itself and gets none
 * @param to the end of a piece, which is a fixed range of a large case's draws; or else {@link #WHOLE}
 */
record CaseAssignment(int index, List<CaseShard.Mark> parts, long from, long to) implements Serializable {
    /** As the end of an assignment, it asks the task to finish the case if there is time. */
    private static final long WHOLE = Long.MAX_VALUE;

    static CaseAssignment whole(CaseLedger ledger, int index) {
        return new CaseAssignment(index, ledger.parts(index), ledger.drawn(index), WHOLE);
    }

    static CaseAssignment piece(int index, DrawRange draws) {
        return new CaseAssignment(index, List.of(), draws.from(), draws.to());
    }

    boolean isPiece() {
        return to != WHOLE;
    }
}
