package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.io.Serializable;
import java.util.List;

/**
 * One half of a ball, by the distance u from its centre. A move that stops at R = u + L has L = R − u, so its weight is
 * g(u)·exp(−θR), where g(u) = share · exp(B(u) + θu), times 1 − φ/λ after a ring. This class gives g.
 *
 * @param share (1 ± β)/2, the probability that an excursion takes this side
 * @param view has the potential B + θu, and φ − θ²/2
 */
record BallHalf(JunctionSide junctionSide, double share, double theta, Region.View view) implements Serializable {
    static BallHalf of(SkewPoint skewPoint, Side side) {
        JunctionSide junctionSide = skewPoint.side(side);
        return new BallHalf(
                junctionSide,
                skewPoint.share(side),
                skewPoint.theta(),
                junctionSide.region().view(-side.sign() * skewPoint.theta(), junctionSide.origin()));
    }

    /** Whether any path enters this half. */
    boolean isOpen() {
        return share > 0;
    }

    /** The largest radius that this half allows. */
    double room() {
        return isOpen() ? junctionSide.length() : Double.POSITIVE_INFINITY;
    }

    /** This half's part in the mean speed of the drift at the centre. */
    double speed() {
        return share * Math.abs(junctionSide.outwardDrift(0));
    }

    /** Bounds B + θu and φ in equal strips. A half that is not open has none. */
    List<WeightBounds> strips(double radius, int count) {
        return view.strips(junctionSide.origin(), junctionSide.sign() * radius / count, isOpen() ? count : 0).stream()
                .map(tilted -> tilted.plus(0, theta * theta / 2))
                .toList();
    }

    Interval weight(WeightBounds strip, StopReason stop, double ringRate) {
        return strip.potential().map(StrictMath::exp).times(share).times(stop.factor(strip.phi(), ringRate));
    }

    double weight(double distance, StopReason stop, double ringRate) {
        double y = junctionSide.y(distance);
        double phi = stop == StopReason.RING ? view.phi(y) + theta * theta / 2 : 0;
        return isOpen() ? share * Math.exp(view.potential(y)) * stop.factor(phi, ringRate) : 0;
    }
}
