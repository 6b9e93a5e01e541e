package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.RunningExtremes;
import java.io.Serializable;

/**
 * Skew Brownian motion from a junction, built from its excursions: those that have ended, and the last. It runs until
 * its distance from the junction hits a radius, its local time hits a limit, or a given time. See
 * docs/methods/extremes.md, on moves from a junction.
 *
 * @param index that of the junction
 */
public record ExcursionProposal(SkewPoint skewPoint, int index) implements Serializable {
    /** How a proposal has ended. */
    public enum Result {
        REJECTED,
        PLAIN,
        RING,
        /** The local time has come to its limit, so the path is on the junction. */
        RETURN
    }

    /** The weight of the true law against this reference, which the move supplies. */
    public interface Weigher {
        /** Draws the side of the last excursion. */
        JunctionSide lastSide(BlockRandom random);

        /** Returns true with a probability in proportion to the weight of a proposal that ends so. */
        boolean accepts(
                JunctionSide last,
                double distance,
                double localTime,
                double duration,
                Result result,
                BlockRandom random);
    }

    /**
     * Makes the move unless it is rejected. There are two kinds of proposal, and each is chosen in proportion to its
     * mass. One hits the radius: its last zero g has the measure dg/√(2πg), and its last excursion has the measure
     * 1/radius. The other has mass 1, and is the motion without a barrier, which is rejected if it has passed the
     * radius.
     *
     * @param limit the time limit, at most radius²
     * @param t the time limit, or a ring before it
     * @param most the limit on the local time
     */
    public Result propose(
            PathState path,
            double radius,
            double limit,
            double t,
            double most,
            Weigher weigher,
            MoveVariates variates) {
        BlockRandom random = variates.random;
        RunningExtremes extremes = path.extremes == null ? variates.boundless() : path.extremes;
        // The mass must not depend on the ring time, so g is proposed up to the limit.
        double hitting = Math.sqrt(2 / Math.PI * limit) / radius;
        double share = ((1 + hitting) * random.uniform() - 1) / hitting;
        if (share > 0) {
            double lastZero = limit * share * share;
            double duration = lastZero + radius * radius * variates.bessel.hittingTime();
            double localTime = Math.sqrt(2 * lastZero * random.exponential());
            if (!(duration < t && localTime < most)) {
                return Result.REJECTED;
            }
            JunctionSide last = weigher.lastSide(random);
            return weigher.accepts(last, radius, localTime, duration, Result.PLAIN, random)
                            && keepsInside(extremes, radius, localTime, lastZero, last, radius, random)
                    ? made(path, last, radius, localTime, duration, Result.PLAIN)
                    : Result.REJECTED;
        }
        double z = random.gaussian();
        double localTime = Math.abs(z) * Math.sqrt(t);
        if (localTime < most) {
            return stop(path, extremes, radius, localTime, t, t < limit ? Result.RING : Result.PLAIN, weigher, random);
        }
        double duration = Math.min(t, most * most / (z * z));
        JunctionSide last = weigher.lastSide(random);
        return weigher.accepts(last, 0, most, duration, Result.RETURN, random)
                        && keepsInside(extremes, radius, most, duration, last, 0, random)
                ? made(path, last, 0, most, duration, Result.RETURN)
                : Result.REJECTED;
    }

    /**
     * Completes a proposal that stops at the time t. Given its local time ℓ, the distance u from the junction is such
     * that (ℓ + u)² − ℓ² is exponential with mean 2t.
     */
    private Result stop(
            PathState path,
            RunningExtremes extremes,
            double radius,
            double localTime,
            double t,
            Result result,
            Weigher weigher,
            BlockRandom random) {
        double excess = 2 * t * random.exponential();
        double distance = excess / (Math.sqrt(localTime * localTime + excess) + localTime);
        JunctionSide last = weigher.lastSide(random);
        if (!(distance < radius) || !weigher.accepts(last, distance, localTime, t, result, random)) {
            return Result.REJECTED;
        }
        double lastZero = BridgePassage.firstOfTwo(localTime, distance, t, random);
        double known = Math.max(0, Math.min(radius, extremes.gap(last)) - distance);
        double rise = extremes.bessel.rise(distance, t - lastZero, known);
        return (rise > known && distance + rise > radius)
                        || !keepsInside(
                                extremes,
                                radius,
                                localTime,
                                lastZero,
                                last,
                                rise > known ? distance + rise : distance,
                                random)
                ? Result.REJECTED
                : made(path, last, distance, localTime, t, result);
    }

    private Result made(
            PathState path, JunctionSide last, double distance, double localTime, double duration, Result result) {
        path.leave(skewPoint.junction(), localTime, last);
        path.move(duration, last.y(distance), result == Result.RETURN ? index : PathState.INSIDE);
        return result;
    }

    /**
     * Draws the highest of the ended excursions on each side, which share the local time as (1 ± β)/2. Returns whether
     * both are within the radius. If so they enter the running extremes, as does the height of the last excursion.
     */
    private boolean keepsInside(
            RunningExtremes extremes,
            double radius,
            double localTime,
            double lastZero,
            JunctionSide last,
            double lastHeight,
            BlockRandom random) {
        double upShare = skewPoint.share(Side.UPPER);
        double timeAbove = BridgePassage.firstOfTwo(upShare * localTime, (1 - upShare) * localTime, lastZero, random);
        double above = highest(
                extremes,
                radius,
                skewPoint.above(),
                upShare * localTime,
                timeAbove,
                last.side() == Side.UPPER ? lastHeight : 0);
        if (above > radius) {
            return false;
        }
        double below = highest(
                extremes,
                radius,
                skewPoint.below(),
                (1 - upShare) * localTime,
                lastZero - timeAbove,
                last.side() == Side.LOWER ? lastHeight : 0);
        if (below > radius) {
            return false;
        }
        if (upShare > 0) {
            extremes.reach(
                    Side.UPPER,
                    skewPoint.above().regionIndex(),
                    skewPoint.above().y(above));
        }
        if (upShare < 1) {
            extremes.reach(
                    Side.LOWER,
                    skewPoint.below().regionIndex(),
                    skewPoint.below().y(below));
        }
        return true;
    }

    /**
     * Draws the greatest height on one side. A height within the running extreme changes nothing, so in that case this
     * returns {@code reached}, the height of the last excursion.
     */
    private static double highest(
            RunningExtremes extremes,
            double radius,
            JunctionSide junctionSide,
            double localTime,
            double t,
            double reached) {
        double known = Math.max(reached, Math.min(radius, extremes.gap(junctionSide)));
        double highest = localTime == 0 ? known : extremes.excursions.highest(localTime, t, known);
        return highest > known ? highest : reached;
    }
}
