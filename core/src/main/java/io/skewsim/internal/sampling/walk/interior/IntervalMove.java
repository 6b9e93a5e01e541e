package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveAcceptance;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;
import java.util.List;

/**
 * The move from inside a region: Brownian motion with drift c, stopped at a ring, at a time limit or at an end of a
 * fixed interval. With D = B − cy, a move that ends at y is accepted with probability e^D(y) / S, times
 * 1 − (φ(y) − c²/2)/λ if it ended on a ring.
 */
public final class IntervalMove implements Move {
    private static final long serialVersionUID = 1;

    /** An end of the interval: the junction there if any, and the probability of accepting an exit by it. */
    public record IntervalEnd(double y, int junction, double acceptance, double otherEnd, double inward)
            implements Serializable {}

    /** By {@link Side#index}. */
    public final IntervalEnd[] ends = new IntervalEnd[2];

    /** The probability of accepting a move that ends inside: without a ring, then with one. */
    public final Squeeze acceptance;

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
        killing = view.region().kills() ? new KillingAtRing(view, ringRate) : null;
        lower = domain.lower();
        upper = domain.upper();
        meanRingTime = 1 / ringRate;
        longestMove = 0.5 * domain.width() * domain.width();
        double logCeiling = MoveAcceptance.logCeiling(strips, ringRate);
        for (Side side : Side.BOTH) {
            double y = side.of(domain);
            int junction = y == view.region().end(side) ? region + side.index() : PathState.INSIDE;
            ends[side.index()] = new IntervalEnd(
                    y,
                    junction,
                    StrictMath.exp(view.potential(y) - logCeiling),
                    side.opposite().of(domain),
                    -side.sign());
        }
        acceptance = MoveAcceptance.of(view, domain, strips, ringRate);
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        if (path.y <= lower || path.y >= upper) {
            IntervalEnd end = ends[(path.y <= lower ? Side.LOWER : Side.UPPER).index()];
            variates.random.retry();
            path.move(0, end.y, end.junction);
            return;
        }
        while (!accepts(path, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    /** Proposes a Gaussian end point, then asks whether the bridge to it left the interval on the way. */
    private boolean accepts(PathState path, BlockRandom random) {
        double toLower = path.y - lower;
        double toUpper = upper - path.y;
        double limit = Math.min(path.timeLeft, longestMove);
        double ringTime = meanRingTime * random.exponential();
        int rings = Branchless.oneIfNegative(ringTime - limit);
        double t = Branchless.ifNegative(ringTime - limit, ringTime, limit);
        double travel = referenceDrift * t + Math.sqrt(t) * random.gaussian();
        double u = random.uniform();
        BridgePassage.Hit hit = BridgePassage.firstHit(toLower, toUpper, travel, 2 / t, random.uniform());
        if (hit == BridgePassage.Hit.NEITHER) {
            // A bridge that ends outside has hit a barrier, unless rounding has lost that last 1e-16 of probability.
            if (travel <= -toLower || travel >= toUpper || !acceptance.exceeds(rings, path.y + travel, u)) {
                return false;
            }
            if (path.extremes != null) {
                path.extremes.bridge(path.region, path.y, path.y + travel, t, lower, upper);
            }
            path.move(t, path.y + travel, PathState.INSIDE);
            if (killing != null && rings == 1) {
                killing.strike(path, path.y, random);
            }
            return true;
        }
        IntervalEnd end = ends[hit.index()];
        if (u >= end.acceptance) {
            return false;
        }
        double near = Math.abs(end.y - path.y);
        double far = Math.abs(end.otherEnd - path.y);
        double duration = BridgePassage.timeOfNearHit(near, far, end.inward * travel, t, random);
        if (path.extremes != null) {
            path.extremes.passage(path.region, path.y, end.y, duration, end.otherEnd);
        }
        path.move(duration, end.y, end.junction);
        return true;
    }
}
