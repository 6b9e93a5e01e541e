package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.List;

/** The zones of one region, from left to right. */
public final class RegionMoves implements Move {
    private static final long serialVersionUID = 1;

    private final Move[] moves;
    private final GuideTable locator;

    /** The edges are those between neighbours. */
    RegionMoves(List<Move> moves, double[] edges) {
        this.moves = moves.toArray(Move[]::new);
        locator = new GuideTable(edges);
    }

    /** Goes on until the path meets a junction or an observation is due. */
    @Override
    public void advance(PathState path, MoveVariates variates) {
        do {
            moves[moves.length == 1 ? 0 : locator.rank(path.y)].advance(path, variates);
        } while (path.junction == PathState.INSIDE && path.timeLeft > 0);
    }
}
