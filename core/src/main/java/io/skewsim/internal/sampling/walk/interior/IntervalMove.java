package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage.Hit;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.IntervalProposal;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveAcceptance;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;
import java.util.List;

/**
 * The usual move from a point inside a region.
 *
 * <p>Reference: Brownian motion with a constant drift c.
 *
 * <p>Stopping rule: the first of a ring, a time limit and the exit from a fixed interval, which may end on a junction.
 *
 * <p>Weight: e^D(y) at the end point y, with D = B − cy. A ring adds the factor 1 − (φ(y) − c²/2)/λ.
 *
 * <p>See docs/methods/walk.md, on moves inside a region.
 */
final class IntervalMove implements Move {
    private static final long serialVersionUID = 1;

    /**
     * An end of the interval, with the index of the junction there if any, and the probability of accepting an exit by
     * it.
     */
    record IntervalEnd(double y, int junction, double acceptance) implements Serializable {}

    /** By {@link Side#index}. */
    final IntervalEnd[] ends = new IntervalEnd[2];

    /** The probability of accepting a proposal that ends inside, from {@link MoveAcceptance#of}. */
    final Squeeze acceptance;

    /** Null where no path dies. */
    private final KillingAtRing killing;

    private final double lower;
    private final double upper;
    private final double referenceDrift;
    private final double meanRingTime;

    /** The image series for the exit converge fast up to this time. */
    private final double longestMove;

    IntervalMove(
            int region, Region.View view, Interval domain, double drift, double ringRate, List<WeightBounds> strips) {
        referenceDrift = drift;
        killing = KillingAtRing.orNull(view, ringRate);
        lower = domain.lower();
        upper = domain.upper();
        meanRingTime = 1 / ringRate;
        longestMove = 0.5 * domain.width() * domain.width();
        double logCeiling = MoveAcceptance.logCeiling(strips, ringRate);
        for (Side side : Side.BOTH) {
            double y = side.of(domain);
            int junction = y == view.region().end(side) ? region + side.index() : PathState.INSIDE;
            ends[side.index()] = new IntervalEnd(y, junction, StrictMath.exp(view.potential(y) - logCeiling));
        }
        acceptance = MoveAcceptance.of(view, domain, strips, ringRate);
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        while (!tryMove(path, variates)) {
            variates.countRejection();
        }
    }

    /**
     * Makes one proposal, and returns false if it is rejected. Do not split it: HotSpot would inline a method of under
     * 326 bytes into the loop above, which makes a walk some 4% slower.
     */
    private boolean tryMove(PathState path, MoveVariates variates) {
        BlockRandom random = variates.random;
        if (path.y <= lower || path.y >= upper) {
            IntervalEnd end = ends[(path.y <= lower ? Side.LOWER : Side.UPPER).index()];
            random.retry();
            path.move(0, end.y, end.junction);
            return true;
        }
        double toLower = path.y - lower;
        double toUpper = upper - path.y;
        double limit = Math.min(path.timeLeft, longestMove);
        double ringTime = meanRingTime * random.exponential();
        int rings = Branchless.oneIfNegative(ringTime - limit);
        double t = Branchless.ifNegative(ringTime - limit, ringTime, limit);
        double travel = referenceDrift * t + Math.sqrt(t) * random.gaussian();
        double level = random.uniform();
        Hit exit = IntervalProposal.drawExit(toLower, toUpper, travel, t, random);
        double y = path.y + travel;
        int junction = PathState.INSIDE;
        if (exit != Hit.NEITHER) {
            IntervalEnd end = ends[exit.index()];
            if (level >= end.acceptance) {
                return false;
            }
            t = IntervalProposal.drawExitTime(exit, toLower, toUpper, travel, t, random);
            y = end.y;
            junction = end.junction;
            rings = 0;
        } else if (!IntervalProposal.endsInside(toLower, toUpper, travel) || !acceptance.exceeds(rings, y, level)) {
            return false;
        }
        if (path.extremes != null) {
            IntervalProposal.drawExtremes(exit, path.extremes, path.region, path.y, y, t, lower, upper);
        }
        path.move(t, y, junction);
        if (killing != null && rings == 1) {
            killing.strike(path, y, random);
        }
        variates.countMove();
        return true;
    }
}
