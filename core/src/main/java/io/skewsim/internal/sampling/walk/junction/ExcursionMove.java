package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The move from a junction that also draws the path's extremes. If the running extremes lie beyond the ball of the
 * junction's {@link BallMove}, that cheaper move cannot change them, and is made instead.
 *
 * <p>Reference: skew Brownian motion, built from its excursions by an {@link ExcursionProposal}.
 *
 * <p>Stopping rule: the first of a ring, a time limit, the hit of the radius by |Y − z|, and a limit on the local time
 * L. That limit is the ring of an {@link ElasticBoundary}, or a cap that keeps the weight bounded.
 *
 * <p>Weight: e^(B − θL) at the end point, times 1 − φ/λ after a ring.
 *
 * <p>See docs/methods/extremes.md, on moves from a junction.
 */
final class ExcursionMove implements Move, ExcursionProposal.Weigher {
    private static final long serialVersionUID = 1;

    /**
     * The size and rates of the move.
     *
     * @param mostLocalTime the cap on L, which keeps the weight bounded where θ is negative
     * @param gain bounds −θL
     */
    record Geometry(double radius, double ringRate, double mostLocalTime, double gain) implements Serializable {}

    /**
     * One side of the junction, which some paths enter.
     *
     * @param ceiling bounds the weight of a move that ends on it, but for the factor e^(−θL)
     * @param acceptance that weight over the ceiling, by y: without a ring, then with one
     * @param killing null where no path dies
     */
    record OpenSide(JunctionSide junctionSide, double share, double ceiling, Squeeze acceptance, KillingAtRing killing)
            implements Serializable {}

    private final BallMove plain;
    private final ExcursionProposal excursion;
    private final SkewPoint skewPoint;
    private final Geometry geometry;
    private final double upShare;
    /** The side of the last excursion is proposed in proportion to its share times its ceiling. */
    private final double upProposals;
    /** The lowest and the highest open side. At a wall they are the same. */
    private final OpenSide lower;

    private final OpenSide upper;
    /** Null unless the junction is a reactive wall or a face of a membrane. */
    private final ElasticBoundary elastic;

    ExcursionMove(
            BallMove plain,
            int index,
            SkewPoint skewPoint,
            Geometry geometry,
            List<OpenSide> open,
            Optional<ElasticBoundary> boundary) {
        this.plain = plain;
        excursion = new ExcursionProposal(skewPoint, index);
        this.skewPoint = skewPoint;
        this.geometry = geometry;
        elastic = boundary.orElse(null);
        upShare = skewPoint.share(Side.UPPER);
        lower = open.get(0);
        upper = open.get(open.size() - 1);
        upProposals = upper.share * upper.ceiling / (upper.share * upper.ceiling + lower.share * lower.ceiling);
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        if ((upShare == 0 || path.extremes.gap(skewPoint.above()) >= plain.radius)
                && (upShare == 1 || path.extremes.gap(skewPoint.below()) >= plain.radius)) {
            plain.advance(path, variates);
            return;
        }
        while (!accepts(path, variates)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, MoveVariates variates) {
        BlockRandom random = variates.random;
        double limit = Math.min(path.timeLeft, geometry.radius * geometry.radius);
        double t = Math.min(limit, random.exponential() / geometry.ringRate);
        double taken = elastic == null ? Double.POSITIVE_INFINITY : random.exponential() / elastic.rate();
        double most = Math.min(taken, geometry.mostLocalTime);
        ExcursionProposal.Result result = excursion.propose(path, geometry.radius, limit, t, most, this, variates);
        if (result == ExcursionProposal.Result.RETURN && most == taken) {
            elastic.absorbOrPass(path);
        } else if (result == ExcursionProposal.Result.RING) {
            KillingAtRing killing = (path.region == upper.junctionSide.regionIndex() ? upper : lower).killing;
            if (killing != null) {
                killing.strike(path, path.y, random);
            }
        }
        return result != ExcursionProposal.Result.REJECTED;
    }

    @Override
    public JunctionSide lastSide(BlockRandom random) {
        return (random.uniform() < upProposals ? upper : lower).junctionSide;
    }

    @Override
    public boolean accepts(
            JunctionSide last,
            double distance,
            double localTime,
            double duration,
            ExcursionProposal.Result result,
            BlockRandom random) {
        double level = random.uniform() * Math.exp(geometry.gain + skewPoint.theta() * localTime);
        return (last.side() == Side.UPPER ? upper : lower)
                .acceptance.exceeds(result == ExcursionProposal.Result.RING ? 1 : 0, last.y(distance), level);
    }
}
