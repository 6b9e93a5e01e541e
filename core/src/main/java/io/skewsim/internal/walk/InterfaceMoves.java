package io.skewsim.internal.walk;

import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.variate.BesselBall;
import io.skewsim.internal.variate.Decay;
import io.skewsim.internal.variate.Randomness;
import io.skewsim.internal.variate.UniformExit;

/** Moves from an interface or a reflecting wall. A move is accepted if a level, uniform under the ball's ceiling, lies under its weight. */
final class InterfaceMoves {
    private final Walker walker;
    private final Randomness random;
    private final BesselBall bessel;
    private final UniformExit exits;

    /** For the local time of a traverse that was accepted without it; null unless local times are recorded. */
    private final UniformExit exitsAside;

    InterfaceMoves(Walker walker, Randomness random) {
        this.walker = walker;
        this.random = random;
        bessel = new BesselBall(random);
        exits = new UniformExit(random);
        exitsAside = walker.localTimes.length > 0 ? new UniformExit(random.aside()) : null;
    }

    boolean propose(Ball ball) {
        double ringTime = ball.meanRingTime * random.exponential();
        double hitTime = ball.squaredRadius * bessel.hittingTime();
        double level = ball.ceiling * random.uniform();
        double t = Math.min(ringTime, walker.timeLeft);
        if (hitTime < t) {
            return ball.traverse == null
                    ? land(ball, ball.plain, 1, hitTime, level)
                    : traverse(ball, hitTime, t, level);
        }
        Landing landing = ringTime < walker.timeLeft ? ball.ring : ball.plain;
        return level < landing.largestMeanWeight()
                && land(ball, landing, bessel.radiusAt(t / ball.squaredRadius), t, level);
    }

    /** Goes on from R's hit of the radius, until the stop at t at the latest. */
    private boolean traverse(Ball ball, double hitTime, double t, double level) {
        Traverse traverse = ball.traverse;
        int side = Select.oneIfNegative(random.uniform() - traverse.upShare);
        double unitTime = exits.time();
        double duration = hitTime + ball.squaredRadius * unitTime;
        if (duration >= t) {
            return stopInTraverse(ball, side, t - hitTime, t, level);
        }
        int far = (int) (random.nextLong() >>> 63);
        int end = 2 * side + far;
        if (level >= traverse.leastWeights[end]) {
            if (level >= traverse.mostWeights[end]) {
                return false;
            }
            double localTime = localTimeBefore(ball, far, exits.distanceGivenExitAt(unitTime));
            double loss = traverse.theta * (traverse.theta > 0 ? localTime : localTime - ball.radius);
            if (!Decay.exceeds(traverse.mostWeights[end], loss, level)) {
                return false;
            }
            walker.addLocalTime(localTime);
        } else if (exitsAside != null) {
            walker.addLocalTime(localTimeBefore(ball, far, exitsAside.distanceGivenExitAt(unitTime)));
        }
        walker.move(duration, traverse.ends[end], traverse.endJunctions[end]);
        return true;
    }

    /** L = r − u, for a traverse that began at a given share of the radius from the end that it reached. */
    private static double localTimeBefore(Ball ball, int far, double share) {
        return ball.radius * Math.abs(1 - far - share);
    }

    private boolean stopInTraverse(Ball ball, int side, double sinceHit, double t, double level) {
        boolean ring = t < walker.timeLeft;
        if (level >= ball.traverse.stopWeights[ring ? 1 : 0].upper()) {
            return false;
        }
        double stop = walker.y + (2 * side - 1) * ball.radius * exits.positionAt(sinceHit / ball.squaredRadius);
        double localTime = ball.radius * (1 - exits.start());
        if (!ball.traverse.acceptsStop(side, stop, localTime, ring, level)) {
            return false;
        }
        walker.addLocalTime(localTime);
        walker.move(t, stop, Walker.INSIDE_A_LAYER);
        return true;
    }

    private boolean land(Ball ball, Landing landing, double fraction, double duration, double level) {
        double displacement = landing.land(fraction, level, random);
        if (Double.isNaN(displacement)) {
            return false;
        }
        walker.addLocalTime(fraction * ball.radius - Math.abs(displacement));
        walker.move(duration, walker.y + displacement, Walker.INSIDE_A_LAYER);
        return true;
    }
}
