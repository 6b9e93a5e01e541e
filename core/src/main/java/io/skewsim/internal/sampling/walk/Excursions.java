package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.Randomness;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The move from a junction that also gives its extremes. The reference runs until its distance from the junction hits the
 * radius, its local time hits a limit, the clock rings or a time limit is due. It is built from its excursions: those
 * that have ended, and the last. Where the records lie beyond the plain move's ball, that move is taken.
 */
final class Excursions implements Move {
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
    private final int index;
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
        this.index = index;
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

    /**
     * A move that hits the radius has its last zero at g with the measure dg/√(2πg), and its last excursion has the
     * measure 1/radius. Any other is the free motion at the time t. Each is proposed in proportion to its mass.
     */
    private boolean accepts(PathState path, Variates variates) {
        Randomness random = variates.random;
        double radius = layout.radius;
        double limit = Math.min(path.timeLeft, radius * radius);
        double t = Math.min(limit, random.exponential() / layout.ringRate);
        double taken = uptake == null ? Double.POSITIVE_INFINITY : random.exponential() / uptake.rate();
        double most = Math.min(taken, layout.mostLocalTime);
        // The mass must not depend on the ring time, so g is proposed up to the limit.
        double hitting = Math.sqrt(2 / Math.PI * limit) / radius;
        double share = ((1 + hitting) * random.uniform() - 1) / hitting;
        if (share > 0) {
            double lastZero = limit * share * share;
            double duration = lastZero + radius * radius * variates.bessel.hittingTime();
            double localTime = Math.sqrt(2 * lastZero * random.exponential());
            return duration < t && localTime < most && acceptsHit(path, localTime, lastZero, duration, random);
        }
        double z = random.gaussian();
        double localTime = Math.abs(z) * Math.sqrt(t);
        return localTime < most
                ? acceptsStop(path, localTime, t, t < limit ? Stop.RING : Stop.PLAIN, random)
                : acceptsReturn(path, most, Math.min(t, most * most / (z * z)), most == taken, random);
    }

    private boolean acceptsHit(PathState path, double localTime, double lastZero, double duration, Randomness random) {
        Half last = lastSide(random);
        Flank flank = last.flank;
        if (!isWeighty(last, layout.radius, localTime, Stop.PLAIN, random)
                || !keepsInside(path.records, localTime, lastZero, flank, layout.radius, random)) {
            return false;
        }
        path.leave(fork.junction(), localTime, flank);
        path.move(duration, flank.y(layout.radius), PathState.INSIDE);
        return true;
    }

    /** Given the local time ℓ, (ℓ + u)² is ℓ² and an exponential of mean 2t. */
    private boolean acceptsStop(PathState path, double localTime, double t, Stop stop, Randomness random) {
        double excess = 2 * t * random.exponential();
        double distance = excess / (Math.sqrt(localTime * localTime + excess) + localTime);
        Half last = lastSide(random);
        Flank flank = last.flank;
        if (!(distance < layout.radius) || !isWeighty(last, distance, localTime, stop, random)) {
            return false;
        }
        double lastZero = BridgePassage.firstOfTwo(localTime, distance, t, random);
        double known = Math.max(0, Math.min(layout.radius, path.records.gap(flank)) - distance);
        double rise = path.records.bessel.rise(distance, t - lastZero, known);
        if ((rise > known && distance + rise > layout.radius)
                || !keepsInside(
                        path.records, localTime, lastZero, flank, rise > known ? distance + rise : distance, random)) {
            return false;
        }
        path.leave(fork.junction(), localTime, flank);
        path.move(t, flank.y(distance), PathState.INSIDE);
        if (stop == Stop.RING && last.hazard != null) {
            last.hazard.strike(path, path.y, random);
        }
        return true;
    }

    /** The local time has come to its limit, so the path is on the junction. */
    private boolean acceptsReturn(
            PathState path, double localTime, double duration, boolean isTaken, Randomness random) {
        Half last = lastSide(random);
        Flank flank = last.flank;
        if (!isWeighty(last, 0, localTime, Stop.PLAIN, random)
                || !keepsInside(path.records, localTime, duration, flank, 0, random)) {
            return false;
        }
        Flank onto = isTaken ? uptake.onto() : flank;
        path.leave(fork.junction(), localTime, onto);
        path.move(duration, onto.origin(), index);
        path.fate = isTaken ? uptake.fate() : Fate.ALIVE;
        return true;
    }

    private Half lastSide(Randomness random) {
        return random.uniform() < upProposals ? upper : lower;
    }

    private boolean isWeighty(Half last, double distance, double localTime, Stop stop, Randomness random) {
        double level = random.uniform() * Math.exp(layout.gain + fork.theta() * localTime);
        return last.acceptance.exceeds(stop == Stop.RING ? 1 : 0, last.flank.y(distance), level);
    }

    /**
     * Draws the highest of the ended excursions on each side, which share the local time as (1 ± β)/2. If both are inside
     * the radius they enter the records, with the height that the last excursion has on its flank.
     */
    private boolean keepsInside(
            Records records, double localTime, double lastZero, Flank last, double lastHeight, Randomness random) {
        double timeAbove = BridgePassage.firstOfTwo(upShare * localTime, (1 - upShare) * localTime, lastZero, random);
        double above = highest(records, fork.above(), upShare * localTime, timeAbove, last, lastHeight);
        if (above > layout.radius) {
            return false;
        }
        double below =
                highest(records, fork.below(), (1 - upShare) * localTime, lastZero - timeAbove, last, lastHeight);
        if (below > layout.radius) {
            return false;
        }
        if (upShare > 0) {
            records.reach(Side.UPPER, fork.above().regionIndex(), fork.above().y(above));
        }
        if (upShare < 1) {
            records.reach(Side.LOWER, fork.below().regionIndex(), fork.below().y(below));
        }
        return true;
    }

    /** Heights up to the record do not matter, and are given as that of the last excursion, or as 0. */
    private double highest(Records records, Flank flank, double localTime, double t, Flank last, double lastHeight) {
        double reached = flank.side() == last.side() ? lastHeight : 0;
        double known = Math.max(reached, Math.min(layout.radius, records.gap(flank)));
        double highest = localTime == 0 ? known : records.excursions.highest(localTime, t, known);
        return highest > known ? highest : reached;
    }
}
