package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.Ledger;
import io.skewsim.internal.folder.Shard;
import io.skewsim.internal.spark.BlockRange;
import java.io.Serializable;
import java.util.List;

/**
 * What a task is to do for one case.
 *
 * @param parts hold the draws before {@code from}; none is given for a piece
 * @param to the end of a piece, or else {@link #WHOLE}
 */
record Assignment(int index, List<Shard.Mark> parts, long from, long to) implements Serializable {
    /** The case is to be finished, if there is time. */
    private static final long WHOLE = Long.MAX_VALUE;

    static Assignment whole(Ledger ledger, int index) {
        return new Assignment(index, ledger.parts(index), ledger.drawn(index), WHOLE);
    }

    static Assignment piece(int index, BlockRange draws) {
        return new Assignment(index, List.of(), draws.from(), draws.to());
    }

    boolean isPiece() {
        return to != WHOLE;
    }
}
