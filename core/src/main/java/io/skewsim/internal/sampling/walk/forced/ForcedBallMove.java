package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.junction.ElasticBoundary;
import io.skewsim.internal.sampling.walk.junction.ExcursionProposal;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.List;

/**
 * The move from a junction under a forcing. Its θ varies in time, so a second clock, of rate Λ on the local time, thins
 * θ as the clock in time thins φ.
 *
 * <p>Reference: skew Brownian motion, built from its excursions by an {@link ExcursionProposal}.
 *
 * <p>Stopping rule: the first of a ring of either clock, a time limit and the hit of the radius.
 *
 * <p>Weight: e^(B(s, y) − B(s, z)) at the end point y, with z the junction. A ring in time adds the factor 1 − φ/λ, and
 * a ring on the local time adds 1 − θ/Λ.
 *
 * <p>See docs/methods/time.md, on moves.
 *
 * @param tables by region
 * @param elastic null unless the junction is a reactive wall or a face of a membrane
 */
public record ForcedBallMove(
        UnitDiffusion diffusion, List<TermTable> tables, ExcursionProposal excursion, ElasticBoundary elastic)
        implements Move {

    @Override
    public void advance(PathState path, MoveVariates variates) {
        BallWeights weights = MoveWorkspace.of(variates).ballWeights;
        BlockRandom random = variates.random;
        weights.anchor(this);
        while (!weights.tryBounds(path)) {
            random.retry();
        }
        ExcursionProposal.Result result;
        while (true) {
            double t = Math.min(weights.limit, weights.inTime.next(random));
            result = excursion.propose(
                    path, weights.radius, weights.limit, t, weights.onLocalTime.next(random), weights, variates);
            if (result != ExcursionProposal.Result.REJECTED) {
                break;
            }
            variates.countRejection();
        }
        variates.countMove();
        if (result == ExcursionProposal.Result.RING && weights.inTime.kills(weights.deaths, random)) {
            path.die();
        } else if (result == ExcursionProposal.Result.RETURN && weights.onLocalTime.kills(weights.deaths, random)) {
            elastic.absorbOrPass(path);
        }
    }

    /** The bounds and weights of the move under way. For one thread. */
    static final class BallWeights implements ExcursionProposal.Weigher {

        private final MoveWorkspace workspace;
        final ThinningClock inTime = new ThinningClock();
        final ThinningClock onLocalTime = new ThinningClock();
        private final IntervalSum theta = new IntervalSum();

        private ForcedBallMove ball;
        private SkewPoint skewPoint;
        double radius;
        double limit;
        /** Bounds the log weight, without the factor of a ring. */
        double rise;

        /** The rate of killing, or the elastic boundary's rate, at the ring that was last weighed. */
        private double deaths;

        BallWeights(MoveWorkspace workspace) {
            this.workspace = workspace;
        }

        private void anchor(ForcedBallMove at) {
            ball = at;
            skewPoint = at.excursion.skewPoint();
            for (int i = 0; i < 2; i++) {
                JunctionSide junctionSide = i == 0 ? skewPoint.below() : skewPoint.above();
                workspace.boxes[i].anchor(at.tables.get(junctionSide.regionIndex()), junctionSide.origin());
            }
        }

        /** Bounds a move of the size that last suited, and returns whether those bounds are tight enough to use. */
        private boolean tryBounds(PathState path) {
            radius = workspace.atJunction.upTo(AdaptiveRadius.DEVIATIONS * Math.sqrt(path.timeLeft));
            double longest = Math.min(path.timeLeft, radius * radius);
            limit = longest;
            for (int i = 0; i < 2; i++) {
                JunctionSide junctionSide = i == 0 ? skewPoint.below() : skewPoint.above();
                if (skewPoint.share(junctionSide.side()) > 0) {
                    keepClear(junctionSide, longest);
                }
            }
            limit = Math.min(limit, radius * radius);
            rise = 0;
            theta.set(0, 0);
            double leastPhi = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double idle = 0;
            for (int i = 0; i < 2; i++) {
                Side side = i == 0 ? Side.LOWER : Side.UPPER;
                double share = side.sign() * skewPoint.share(side);
                ForcedWeight box = workspace.boxes[i];
                if (share != 0) {
                    box.enclose((i - 1) * radius, i * radius, limit);
                    rise = Math.max(rise, box.rise(box.drift));
                    theta.add(share, share, box.drift + box.change.lower, box.drift + box.change.upper);
                    double base = box.drift * box.drift / 2;
                    leastPhi = Math.min(leastPhi, box.phi.lower + base);
                    most = Math.max(most, box.phi.upper + base + box.killing.upper);
                    idle = Math.max(idle, box.phi.width() + box.killing.width());
                }
            }
            inTime.choose(leastPhi, most, 3 / limit);
            int slowness = workspace.forcing.slowness();
            double uptake = ball.elastic == null
                    ? 0
                    : ball.elastic.rate()
                            * (workspace.value(slowness, 0) + limit * Math.max(0, workspace.mostSlope(slowness)));
            onLocalTime.choose(theta.lower, theta.upper + uptake, Math.sqrt(3 / limit + 2 * inTime.rate));
            return workspace.atJunction.suits(radius, rise, idle * limit / 3);
        }

        /**
         * Shrinks the move until its ball keeps clear of the next junction, or of a moving wall throughout the time
         * limit.
         */
        private void keepClear(JunctionSide junctionSide, double longest) {
            Side side = junctionSide.side();
            if (!workspace.hasMovingWall(ball.diffusion, junctionSide.regionIndex(), side)) {
                radius = Math.min(radius, junctionSide.length());
                return;
            }
            double gap = Math.max(
                    Math.ulp(junctionSide.origin()),
                    junctionSide.sign() * (workspace.wall(side, 0) - junctionSide.origin()));
            double speed = Math.max(0, workspace.speedToward(side.opposite(), side, longest));
            limit = Math.min(limit, gap / 2 / speed);
            radius = Math.min(radius, gap - speed * limit);
        }

        @Override
        public JunctionSide lastSide(BlockRandom random) {
            return random.uniform() < skewPoint.share(Side.UPPER) ? skewPoint.above() : skewPoint.below();
        }

        @Override
        public boolean accepts(
                JunctionSide last,
                double distance,
                double localTime,
                double duration,
                ExcursionProposal.Result result,
                BlockRandom random) {
            double level = Math.max(inTime.ceiling, onLocalTime.ceiling) * random.uniform();
            if (result == ExcursionProposal.Result.RETURN) {
                deaths = ball.elastic == null
                        ? 0
                        : ball.elastic.rate() * workspace.value(workspace.forcing.slowness(), duration);
                return level
                                < onLocalTime.weight(
                                        outflow(skewPoint.below(), duration) + outflow(skewPoint.above(), duration))
                        && ThinningClock.passes(0, rise, random);
            }
            ForcedWeight box = workspace.boxes[last.side().index()];
            box.weigh(last.y(distance), duration);
            deaths = box.killingThere;
            return level
                            < (result == ExcursionProposal.Result.RING
                                    ? inTime.weight(box.phiThere + box.drift * box.drift / 2)
                                    : 1)
                    && ThinningClock.passes(box.potentialThere + box.drift * last.sign() * distance, rise, random);
        }

        /** Returns one side's part of θ after a time. */
        private double outflow(JunctionSide junctionSide, double elapsed) {
            ForcedWeight box = workspace.boxes[junctionSide.side().index()];
            box.weigh(junctionSide.origin(), elapsed);
            return junctionSide.sign() * skewPoint.share(junctionSide.side()) * box.driftThere;
        }
    }
}
