package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.Optional;

/**
 * The walk where nothing varies in time, by planned moves.
 *
 * @param zones by region
 * @param moves by junction
 */
@SuppressWarnings("ArrayRecordComponent") // the inner loop reads them
record SteadyLeg(Chain chain, Zones[] zones, Move[] moves) implements Leg {
    static SteadyLeg of(Chain chain, Planning planning, ZonePlanner zonePlanner, boolean extremes) {
        Move[] moves = JunctionMoves.of(chain, new JunctionMoves.Maker() {
            /** A path that stays at a face has the further weight e^(−γL), as if θ were that much greater. */
            @Override
            public Move ball(int index, Fork fork, Optional<Uptake.Terms> uptake) {
                Fork staying = uptake.map(terms ->
                                new Fork(fork.junction(), fork.below(), fork.above(), fork.theta() + terms.rate()))
                        .orElse(fork);
                Ball ball = new BallPlanner(planning, chain.regionCount() + 1, uptake).plan(index, staying);
                return extremes ? new ExcursionPlanner(planning, fork).plan(ball, index, uptake) : ball;
            }

            @Override
            public Move radial(int index, Junction.Singular end) {
                RadialPlanner planner = new RadialPlanner(planning, chain, index, end);
                return extremes ? planner.withExtremes() : planner.plan();
            }
        });
        Zones[] zones = new Zones[chain.regionCount()];
        Arrays.setAll(zones, i -> zonePlanner.plan(chain, i, moves[i], moves[i + 1]));
        return new SteadyLeg(chain, zones, moves);
    }

    /** The ends of the working range simply end a path. */
    SteadyLeg bounded() {
        Move[] bounded = moves.clone();
        for (Side side : Side.BOTH) {
            if (chain.end(side).escapeProbability() > 0) {
                bounded[side.pick(0, zones.length)] = new Ending(Fate.absorbed(side));
            }
        }
        return new SteadyLeg(chain, zones, bounded);
    }

    @Override
    public double walk(PathState path, Variates variates, double from, double to) {
        path.startClock(to - from);
        while (path.timeLeft > 0) {
            if (path.junction == PathState.INSIDE) {
                zones[path.region].advance(path, variates);
            } else {
                moves[path.junction].advance(path, variates);
            }
            if (path.fate != Fate.ALIVE) {
                return path.time(from, to);
            }
        }
        return to;
    }

    @Override
    public double wall(PathState path, double time) {
        return chain.junction(path.junction).x();
    }
}
