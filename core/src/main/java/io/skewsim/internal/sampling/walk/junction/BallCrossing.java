package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.ExponentialSqueeze;
import io.skewsim.internal.sampling.variate.UniformExit;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * The continuation of a {@link BallMove} across a small ball, as between close interfaces. It saves the move that would
 * follow.
 *
 * <p>Reference: when R hits the radius r, the distance u from the centre is uniform on (0, r), on one side. The path
 * runs on from there as a Brownian motion, with the local time L = r − u.
 *
 * <p>Stopping rule: the first of a ring, the time limit and the exit from (0, r).
 *
 * <p>Weight: e^(B − θL) for the whole move, times 1 − φ/λ after a ring. The start u is drawn last, and only if it is
 * needed.
 *
 * <p>See docs/methods/walk.md, on crossing a small ball.
 */
final class BallCrossing implements Serializable {
    private static final long serialVersionUID = 1;

    /** A junction that is beyond the radius by less than this share of it is at the radius but for rounding. */
    private static final double COINCIDENT = 1e-12;

    /**
     * An end of the interval (0, r).
     *
     * @param localTime L/r for a crossing that starts at this end
     * @param weight bounds the weight e^(B − θL) of a move that exits here
     */
    record CrossingEnd(double y, int junction, double localTime, Interval weight) implements Serializable {}

    /** The interval on one side of the junction, with B = 0 at the junction. */
    static final class CrossingHalf implements Serializable {
        private static final long serialVersionUID = 1;

        final JunctionSide junctionSide;
        final Region.View view;

        /** Null where no path dies. */
        final KillingAtRing killing;

        /** The centre, then the far end. */
        final CrossingEnd[] ends;

        CrossingHalf(JunctionSide junctionSide, int centre, double radius, double ringRate, Interval localTimeWeight) {
            this.junctionSide = junctionSide;
            view = junctionSide.region().view(0, junctionSide.origin());
            killing = KillingAtRing.orNull(view, ringRate);
            boolean spansRegion = junctionSide.length() <= radius * (1 + COINCIDENT);
            double far = spansRegion ? junctionSide.region().end(junctionSide.side()) : junctionSide.y(radius);
            ends = new CrossingEnd[] {
                new CrossingEnd(junctionSide.origin(), centre, 1, weightAt(junctionSide.origin(), localTimeWeight)),
                new CrossingEnd(
                        far,
                        spansRegion ? centre + junctionSide.side().sign() : PathState.INSIDE,
                        0,
                        weightAt(far, localTimeWeight))
            };
        }

        private Interval weightAt(double y, Interval localTimeWeight) {
            return localTimeWeight.times(StrictMath.exp(view.potential(y)));
        }
    }

    /** By {@link Side#index}. */
    final CrossingHalf[] halves;

    final SkewPoint skewPoint;
    final double radius;
    private final double upShare;
    private final double ringRate;
    private final Interval plainStop;
    private final Interval ringStop;

    BallCrossing(int index, SkewPoint skewPoint, double radius, double ringRate) {
        this.skewPoint = skewPoint;
        this.radius = radius;
        this.ringRate = ringRate;
        upShare = skewPoint.share(Side.UPPER);
        Interval localTimeWeight = Interval.between(1, StrictMath.exp(-skewPoint.theta() * radius));
        halves = Side.BOTH.stream()
                .map(side -> new CrossingHalf(skewPoint.side(side), index, radius, ringRate, localTimeWeight))
                .toArray(CrossingHalf[]::new);
        WeightBounds overall = WeightBounds.over(Stream.of(halves)
                .filter(half -> skewPoint.share(half.junctionSide.side()) > 0)
                .map(half -> half.view.bounds(half.junctionSide.origin(), half.ends[1].y))
                .toList());
        plainStop = overall.potential().map(StrictMath::exp).times(localTimeWeight);
        ringStop = plainStop.times(StopReason.RING.factor(overall.phi(), ringRate));
    }

    double ceiling() {
        return Math.max(plainStop.upper(), ringStop.upper());
    }

    /** Bounds on the weight of a move that stops before an end. */
    Interval stopBounds(StopReason stop) {
        return stop == StopReason.RING ? ringStop : plainStop;
    }

    double stopWeight(CrossingHalf half, StopReason stop, double y, double localTime) {
        return Math.exp(half.view.potential(y) - skewPoint.theta() * localTime) * stop.factor(half.view, y, ringRate);
    }

    /**
     * Continues a proposal from R's hit of the radius, until the time t at the latest. Makes the move if its weight is
     * above the level, and returns whether it did.
     */
    boolean accepts(PathState path, double hitTime, double t, double level, MoveVariates variates) {
        CrossingHalf half = halves[Branchless.oneIfNegative(variates.random.uniform() - upShare)];
        double unitTime = variates.exits.time();
        double duration = hitTime + radius * radius * unitTime;
        if (duration >= t) {
            return acceptsStop(path, half, t - hitTime, t, level, variates);
        }
        CrossingEnd end = half.ends[(int) (variates.random.nextLong() >>> 63)];
        double localTime = 0;
        if (level >= end.weight.lower()) {
            if (level >= end.weight.upper()) {
                return false;
            }
            localTime = localTimeBefore(end, unitTime, variates.exits);
            double theta = skewPoint.theta();
            if (!ExponentialSqueeze.exceeds(
                    end.weight.upper(), theta * (theta > 0 ? localTime : localTime - radius), level)) {
                return false;
            }
        } else if (variates.exitsAside.isPresent()) {
            localTime = localTimeBefore(end, unitTime, variates.exitsAside.get());
        }
        path.leave(skewPoint.junction(), localTime, half.junctionSide);
        path.move(duration, end.y, end.junction);
        return true;
    }

    /** Draws the start u given the end and time of the exit, and returns L = r − u. */
    private double localTimeBefore(CrossingEnd end, double unitTime, UniformExit exits) {
        return radius * Math.abs(end.localTime - exits.distanceGivenExitAt(unitTime));
    }

    /** Handles a proposal that a ring or the time limit stops at t, before it gets to either end. */
    private boolean acceptsStop(
            PathState path, CrossingHalf half, double sinceHit, double t, double level, MoveVariates variates) {
        UniformExit exits = variates.exits;
        StopReason stop = t < path.timeLeft ? StopReason.RING : StopReason.PLAIN;
        Interval bounds = stopBounds(stop);
        if (level >= bounds.upper()) {
            return false;
        }
        double y = half.junctionSide.y(radius * exits.positionAt(sinceHit / (radius * radius)));
        double localTime = radius * (1 - exits.start());
        if (level >= bounds.lower()
                && level
                        >= Exactness.checked(stopWeight(half, stop, y, localTime), bounds.lower(), bounds.upper(), 1)) {
            return false;
        }
        path.leave(skewPoint.junction(), localTime, half.junctionSide);
        path.move(t, y, PathState.INSIDE);
        if (stop == StopReason.RING && half.killing != null) {
            half.killing.strike(path, y, variates.random);
        }
        return true;
    }
}
