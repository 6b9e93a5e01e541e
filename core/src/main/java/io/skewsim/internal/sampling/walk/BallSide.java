package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.chain.Region;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.List;

/**
 * One half of a ball, by the distance u from its centre. A move that stops at R = u + L has the weight
 * share · exp(B(u) + θu) · exp(−θR), whose first two factors this gives.
 *
 * @param share (1 ± β)/2
 * @param view of B + θu
 */
record BallSide(Flank flank, double share, double theta, Region.View view) implements Serializable {
    static BallSide of(Fork fork, Side side) {
        Flank flank = fork.flank(side);
        return new BallSide(
                flank,
                fork.share(side),
                fork.theta(),
                flank.region().view(-side.sign() * fork.theta(), flank.origin()));
    }

    /** Whether any path enters it. */
    boolean isOpen() {
        return share > 0;
    }

    double room() {
        return isOpen() ? flank.length() : Double.POSITIVE_INFINITY;
    }

    double speed() {
        return share * Math.abs(flank.outwardDrift(0));
    }

    /** Bounds on B + θu and on φ in equal strips; none on a closed side. */
    List<Bounds> strips(double radius, int count) {
        return view.strips(flank.origin(), flank.sign() * radius / count, isOpen() ? count : 0).stream()
                .map(tilted -> tilted.plus(0, theta * theta / 2))
                .toList();
    }

    Interval weight(Bounds strip, Stop stop, double ringRate) {
        return strip.potential().map(StrictMath::exp).times(share).times(stop.factor(strip.phi(), ringRate));
    }

    double weight(double distance, Stop stop, double ringRate) {
        double y = flank.y(distance);
        double phi = stop == Stop.RING ? view.phi(y) + theta * theta / 2 : 0;
        return isOpen() ? share * Math.exp(view.potential(y)) * stop.factor(phi, ringRate) : 0;
    }
}
