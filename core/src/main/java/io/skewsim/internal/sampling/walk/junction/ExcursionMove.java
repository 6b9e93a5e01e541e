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
 * The move from a junction that also gives its extremes, as an {@link ExcursionProposal}. Where the records lie beyond the plain move's
 * ball, that move is taken.
 */
final class ExcursionMove implements Move, ExcursionProposal.Weigher {
    private static final long serialVersionUID = 1;

    /**
     * @param mostLocalTime keeps the weight bounded where θ is negative
     * @param gain bounds −θL
     */
    record Geometry(double radius, double ringRate, double mostLocalTime, double gain) implements Serializable {}

    /**
     * One side of the junction, which some paths enter.
     *
     * @param ceiling bounds the weight of a move that ends on it, but for the factor e^(−θL)
     * @param acceptance that weight over the ceiling, by y: without a ring, then with one
     * @param hazard null where no path dies
     */
    record Half(JunctionSide flank, double share, double ceiling, Squeeze acceptance, KillingAtRing hazard)
            implements Serializable {}

    private final BallMove plain;
    private final ExcursionProposal excursion;
    private final SkewPoint skewPoint;
    private final Geometry layout;
    private final double upShare;
    /** The side of the last excursion is proposed in proportion to its share times its ceiling. */
    private final double upProposals;
    /** Of those that are open: the same one twice at a wall. */
    private final Half lower;

    private final Half upper;
    /** Null unless the junction is a face. */
    private final ElasticStop.Terms uptake;

    ExcursionMove(
            BallMove plain,
            int index,
            SkewPoint skewPoint,
            Geometry layout,
            List<Half> open,
            Optional<ElasticStop.Terms> leak) {
        this.plain = plain;
        excursion = new ExcursionProposal(skewPoint, index);
        this.skewPoint = skewPoint;
        this.layout = layout;
        uptake = leak.orElse(null);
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
        double limit = Math.min(path.timeLeft, layout.radius * layout.radius);
        double t = Math.min(limit, random.exponential() / layout.ringRate);
        double taken = uptake == null ? Double.POSITIVE_INFINITY : random.exponential() / uptake.rate();
        double most = Math.min(taken, layout.mostLocalTime);
        ExcursionProposal.End end = excursion.propose(path, layout.radius, limit, t, most, this, variates);
        if (end == ExcursionProposal.End.RETURN && most == taken) {
            uptake.take(path);
        } else if (end == ExcursionProposal.End.RING) {
            KillingAtRing hazard = (path.region == upper.flank.regionIndex() ? upper : lower).hazard;
            if (hazard != null) {
                hazard.strike(path, path.y, random);
            }
        }
        return end != ExcursionProposal.End.REJECTED;
    }

    @Override
    public JunctionSide lastSide(BlockRandom random) {
        return (random.uniform() < upProposals ? upper : lower).flank;
    }

    @Override
    public boolean accepts(
            JunctionSide last,
            double distance,
            double localTime,
            double duration,
            ExcursionProposal.End end,
            BlockRandom random) {
        double level = random.uniform() * Math.exp(layout.gain + skewPoint.theta() * localTime);
        return (last.side() == Side.UPPER ? upper : lower)
                .acceptance.exceeds(end == ExcursionProposal.End.RING ? 1 : 0, last.y(distance), level);
    }
}
