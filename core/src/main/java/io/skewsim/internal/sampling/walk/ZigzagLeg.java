package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.zigzag.Turns;
import io.skewsim.internal.sampling.zigzag.Zigzag;

/**
 * The walk by a {@link Zigzag}, in steps so short that no other junction is met. A path that comes near one goes on by moves
 * until it is next observed.
 *
 * @param shortest a shorter step is not taken
 */
record ZigzagLeg(Chain chain, Zigzag zigzag, Leg moves, double shortest) implements Leg {
    @Override
    public double walk(PathState path, Variates variates, double from, double to) {
        if (path.junction != PathState.INSIDE || !Double.isNaN(path.depth) || !zigzag.borders(path.region)) {
            return moves.walk(path, variates, from, to);
        }
        Turns turns = variates.turns;
        turns.place(zigzag, path.region, path.y);
        double now = from;
        double passage = Double.POSITIVE_INFINITY;
        for (double step = turns.longest(zigzag); now < to && step >= shortest; step = turns.longest(zigzag)) {
            double until = now + step < to ? now + step : to;
            passage = turns.follow(zigzag, until - now);
            now = now + passage < until ? now + passage : until;
            if (passage != Double.POSITIVE_INFINITY) {
                break;
            }
        }
        Flank flank = turns.flank(zigzag);
        path.leave(zigzag.centre().junction(), turns.localTime(), flank);
        if (passage != Double.POSITIVE_INFINITY) {
            Side wall = flank.side().opposite();
            path.move(0, flank.origin(), flank.regionIndex() + wall.index());
            path.fate = Fate.absorbed(wall);
            return now;
        }
        path.move(0, flank.y(turns.distance()), PathState.INSIDE);
        return now < to ? moves.walk(path, variates, now, to) : to;
    }

    @Override
    public double wall(PathState path, double time) {
        return chain.junction(path.junction).x();
    }
}
