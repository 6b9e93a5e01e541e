package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.zigzag.Zigzag;
import io.skewsim.internal.sampling.zigzag.ZigzagPath;

/**
 * The walk by a {@link Zigzag} that has another junction within reach. A path that meets that junction goes on by moves
 * until it is next observed.
 */
record ZigzagWalk(UnitDiffusion diffusion, Zigzag zigzag, EpochWalk moves) implements EpochWalk {
    @Override
    public double walk(PathState path, MoveVariates variates, double from, double to) {
        if (path.junction != PathState.INSIDE || !Double.isNaN(path.depth) || !zigzag.borders(path.region)) {
            return moves.walk(path, variates, from, to);
        }
        ZigzagPath free = variates.zigzagPath(zigzag);
        free.place(path.region, path.y);
        double passage = free.follow(to - from);
        JunctionSide junctionSide = free.junctionSide();
        path.leave(zigzag.centre().junction(), free.localTime(), junctionSide);
        if (passage == Double.POSITIVE_INFINITY) {
            path.move(0, free.y(), PathState.INSIDE);
            return to;
        }
        double now = Math.min(from + passage, to);
        if (free.isAbsorbed()) {
            Side wall = junctionSide.side().opposite();
            path.move(0, junctionSide.origin(), junctionSide.regionIndex() + wall.index());
            path.fate = Fate.absorbed(wall);
            return now;
        }
        path.move(0, junctionSide.region().end(junctionSide.side()), free.farEnd());
        return moves.walk(path, variates, now, to);
    }

    @Override
    public double wall(PathState path, double time) {
        return diffusion.junction(path.junction).x();
    }
}
