package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.List;

/** The moves of one region. The region is cut into cores, and a path takes the move of the core that it is in. */
public final class RegionMoves implements Move {
    private static final long serialVersionUID = 1;

    private final Move[] moves;
    private final GuideTable locator;

    /** The moves are in the order of rising y, and each edge lies between two neighbouring cores. */
    RegionMoves(List<Move> moves, double[] edges) {
        this.moves = moves.toArray(Move[]::new);
        locator = new GuideTable(edges);
    }

    /** Makes moves until the path meets a junction, dies or runs out of time. */
    @Override
    public void advance(PathState path, MoveVariates variates) {
        do {
            moves[moves.length == 1 ? 0 : locator.rank(path.y)].advance(path, variates);
        } while (path.junction == PathState.INSIDE && path.timeLeft > 0);
    }
}
