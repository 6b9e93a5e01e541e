package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.interior.RegionMoves;
import io.skewsim.internal.sampling.walk.interior.RegionPlanner;
import io.skewsim.internal.sampling.walk.junction.AbsorbingMove;
import io.skewsim.internal.sampling.walk.junction.BallMove;
import io.skewsim.internal.sampling.walk.junction.BallPlanner;
import io.skewsim.internal.sampling.walk.junction.ElasticBoundary;
import io.skewsim.internal.sampling.walk.junction.ExcursionPlanner;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.singular.RadialPlanner;
import java.util.Arrays;
import java.util.Optional;

/**
 * The walk through an epoch in which nothing varies in time. All its moves are planned in advance.
 *
 * @param regionMoves by region
 * @param moves by junction
 */
@SuppressWarnings("ArrayRecordComponent") // the inner loop reads them
record HomogeneousWalk(UnitDiffusion diffusion, RegionMoves[] regionMoves, Move[] moves) implements EpochWalk {
    static HomogeneousWalk of(
            UnitDiffusion diffusion, PlanningContext planning, RegionPlanner regionPlanner, boolean extremes) {
        Move[] moves = JunctionMoves.of(diffusion, new JunctionMoves.Maker() {
            @Override
            public Move ball(int index, SkewPoint skewPoint, Optional<ElasticBoundary> elastic) {
                BallMove ball = new BallPlanner(planning, diffusion.regionCount() + 1, elastic).plan(index, skewPoint);
                return extremes ? new ExcursionPlanner(planning, skewPoint).plan(ball, index, elastic) : ball;
            }

            @Override
            public Move radial(int index, Junction.Singular end) {
                RadialPlanner planner = new RadialPlanner(planning, diffusion, index, end);
                return extremes ? planner.withExtremes() : planner.plan();
            }
        });
        RegionMoves[] regionMoves = new RegionMoves[diffusion.regionCount()];
        Arrays.setAll(regionMoves, i -> regionPlanner.plan(diffusion, i, moves[i], moves[i + 1]));
        return new HomogeneousWalk(diffusion, regionMoves, moves);
    }

    /** Returns a walk in which an end of the working range absorbs a path, and does not stop the run. */
    HomogeneousWalk bounded() {
        Move[] bounded = moves.clone();
        for (Side side : Side.BOTH) {
            if (diffusion.end(side).escapeProbability() > 0) {
                bounded[side.pick(0, regionMoves.length)] = new AbsorbingMove(Fate.absorbed(side));
            }
        }
        return new HomogeneousWalk(diffusion, regionMoves, bounded);
    }

    @Override
    public double walk(PathState path, MoveVariates variates, double from, double to) {
        path.startClock(to - from);
        while (path.timeLeft > 0) {
            if (path.junction == PathState.INSIDE) {
                regionMoves[path.region].advance(path, variates);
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
        return diffusion.junction(path.junction).x();
    }
}
