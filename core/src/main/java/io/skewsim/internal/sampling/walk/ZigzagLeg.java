package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.zigzag.Zigzag;
import io.skewsim.internal.sampling.zigzag.ZigzagPath;

/** The walk by a {@link Zigzag}. A path that meets another junction goes on by moves until it is next observed. */
record ZigzagLeg(Chain chain, Zigzag zigzag, Leg moves) implements Leg {
    @Override
    public double walk(PathState path, Variates variates, double from, double to) {
        if (path.junction != PathState.INSIDE || !Double.isNaN(path.depth) || !zigzag.borders(path.region)) {
            return moves.walk(path, variates, from, to);
        }
        ZigzagPath free = variates.zigzagPath(zigzag);
        free.place(path.region, path.y);
        double passage = free.follow(to - from);
        Flank flank = free.flank();
        path.leave(zigzag.centre().junction(), free.localTime(), flank);
        if (passage == Double.POSITIVE_INFINITY) {
            path.move(0, free.y(), PathState.INSIDE);
            return to;
        }
        double now = Math.min(from + passage, to);
        if (free.isTaken()) {
            Side wall = flank.side().opposite();
            path.move(0, flank.origin(), flank.regionIndex() + wall.index());
            path.fate = Fate.absorbed(wall);
            return now;
        }
        path.move(0, flank.region().end(flank.side()), free.farEnd());
        return moves.walk(path, variates, now, to);
    }

    @Override
    public double wall(PathState path, double time) {
        return chain.junction(path.junction).x();
    }
}
