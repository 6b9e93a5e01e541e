package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.util.Optional;

/**
 * The move from a skew junction z or a reflecting wall.
 *
 * <p>Reference: skew Brownian motion. By the theorem of Pitman (1975), R = |Y − z| + L is then a Bessel(3) process, and
 * given R the distance |Y − z| is uniform on (0, R). {@link BallEndPoint} draws that distance and the side.
 *
 * <p>Stopping rule: the first of a ring, the time limit and R's hit of the radius. In a small ball the move goes on
 * from that hit as a {@link BallCrossing}. At an elastic boundary it may instead end in an {@link ElasticStop}.
 *
 * <p>Weight: e^(B − θL) at the end point, with B = 0 at z, times 1 − φ/λ after a ring. A proposal is accepted if a
 * level, uniform under the ceiling, lies under its weight.
 *
 * <p>See docs/methods/walk.md, on moves from an interface or reflecting wall.
 */
public final class BallMove implements Move {
    private static final long serialVersionUID = 1;

    /**
     * Bounds the weight of a proposal, averaged over its end point. It is also about the mean number of proposals for a
     * move.
     */
    final double ceiling;

    final double radius;
    private final BallEndPoint plain;
    private final BallEndPoint ring;

    /** Null where a move ends when R hits the radius. */
    final BallCrossing crossing;

    /** Null unless the junction is an elastic boundary. It takes the levels from {@link #staying} up to the ceiling. */
    private final ElasticStop elasticStop;

    /** The part of the ceiling that covers the moves which no elastic stop ends. */
    private final double staying;

    private final double squaredRadius;
    final double meanRingTime;

    BallMove(BallBounds bounds, double ringRate, Optional<BallCrossing> onward, Optional<ElasticBoundary> boundary) {
        elasticStop = boundary.map(elastic -> new ElasticStop(elastic, bounds.skewPoint(), bounds.radius()))
                .orElse(null);
        crossing = onward.orElse(null);
        radius = bounds.radius();
        squaredRadius = radius * radius;
        meanRingTime = 1 / ringRate;
        plain = new BallEndPoint(bounds, StopReason.PLAIN, ringRate);
        ring = new BallEndPoint(bounds, StopReason.RING, ringRate);
        staying = Math.max(
                Math.max(plain.ceiling, ring.ceiling),
                onward.map(BallCrossing::ceiling).orElse(0.0));
        ceiling = staying + (elasticStop == null ? 0 : elasticStop.mass);
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        while (!accepts(path, variates)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, MoveVariates variates) {
        BlockRandom random = variates.random;
        double ringTime = meanRingTime * random.exponential();
        double hitTime = squaredRadius * variates.bessel.hittingTime();
        double level = ceiling * random.uniform();
        double t = Math.min(ringTime, path.timeLeft);
        if (elasticStop != null && level >= staying) {
            return elasticStop.accepts(path, t, random);
        }
        if (hitTime < t) {
            return crossing == null
                    ? plain.accepts(path, 1, hitTime, level, random)
                    : crossing.accepts(path, hitTime, t, level, variates);
        }
        BallEndPoint endPoint = ringTime < path.timeLeft ? ring : plain;
        return level < endPoint.ceiling
                && endPoint.accepts(path, variates.bessel.radiusAt(t / squaredRadius), t, level, random);
    }
}
