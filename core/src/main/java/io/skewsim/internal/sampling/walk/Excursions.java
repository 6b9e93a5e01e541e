package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.Randomness;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The move from a junction that also gives its extremes, as an {@link Excursion}. Where the records lie beyond the plain move's
 * ball, that move is taken.
 */
final class Excursions implements Move, Excursion.Weigher {
    private static final long serialVersionUID = 1;

    /**
     * @param mostLocalTime keeps the weight bounded where θ is negative
     * @param gain bounds −θL
     */
    record Layout(double radius, double ringRate, double mostLocalTime, double gain) implements Serializable {}

    /**
     * One side of the junction, which some paths enter.
     *
     * @param ceiling bounds the weight of a move that ends on it, but for the factor e^(−θL)
     * @param acceptance that weight over the ceiling, by y: without a ring, then with one
     * @param hazard null where no path dies
     */
    record Half(Flank flank, double share, double ceiling, Squeeze acceptance, Hazard hazard) implements Serializable {}

    private final Ball plain;
    private final Excursion excursion;
    private final Fork fork;
    private final Layout layout;
    private final double upShare;
    /** The side of the last excursion is proposed in proportion to its share times its ceiling. */
    private final double upProposals;
    /** Of those that are open: the same one twice at a wall. */
    private final Half lower;

    private final Half upper;
    /** Null unless the junction is a face. */
    private final Uptake.Terms uptake;

    Excursions(Ball plain, int index, Fork fork, Layout layout, List<Half> open, Optional<Uptake.Terms> leak) {
        this.plain = plain;
        excursion = new Excursion(fork, index);
        this.fork = fork;
        this.layout = layout;
        uptake = leak.orElse(null);
        upShare = fork.share(Side.UPPER);
        lower = open.get(0);
        upper = open.get(open.size() - 1);
        upProposals = upper.share * upper.ceiling / (upper.share * upper.ceiling + lower.share * lower.ceiling);
    }

    @Override
    public void advance(PathState path, Variates variates) {
        if ((upShare == 0 || path.records.gap(fork.above()) >= plain.radius)
                && (upShare == 1 || path.records.gap(fork.below()) >= plain.radius)) {
            plain.advance(path, variates);
            return;
        }
        while (!accepts(path, variates)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, Variates variates) {
        Randomness random = variates.random;
        double limit = Math.min(path.timeLeft, layout.radius * layout.radius);
        double t = Math.min(limit, random.exponential() / layout.ringRate);
        double taken = uptake == null ? Double.POSITIVE_INFINITY : random.exponential() / uptake.rate();
        double most = Math.min(taken, layout.mostLocalTime);
        Excursion.End end = excursion.propose(path, layout.radius, limit, t, most, this, variates);
        if (end == Excursion.End.RETURN && most == taken) {
            uptake.take(path);
        } else if (end == Excursion.End.RING) {
            Hazard hazard = (path.region == upper.flank.regionIndex() ? upper : lower).hazard;
            if (hazard != null) {
                hazard.strike(path, path.y, random);
            }
        }
        return end != Excursion.End.REJECTED;
    }

    @Override
    public Flank lastSide(Randomness random) {
        return (random.uniform() < upProposals ? upper : lower).flank;
    }

    @Override
    public boolean accepts(
            Flank last, double distance, double localTime, double duration, Excursion.End end, Randomness random) {
        double level = random.uniform() * Math.exp(layout.gain + fork.theta() * localTime);
        return (last.side() == Side.UPPER ? upper : lower)
                .acceptance.exceeds(end == Excursion.End.RING ? 1 : 0, last.y(distance), level);
    }
}
