package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One side of an interface, by the distance u from it. A move that stops at R = u + L has the weight
 * share · exp(B(u) + θu) · exp(−θR), whose first two factors this gives.
 *
 * @param share (1 ± β)/2
 * @param view null on a side that no path enters
 */
record BallSide(int direction, double share, double origin, Layer.View view, double theta) implements Serializable {
    static BallSide of(Junction junction, int direction, Layer layer) {
        double share = (1 + direction * junction.skewness()) / 2;
        Layer.View view = share == 0 ? null : layer.view(-direction * junction.theta(), junction.y());
        return new BallSide(direction, share, junction.y(), view, junction.theta());
    }

    double room() {
        return view == null ? Double.POSITIVE_INFINITY : view.layer().width();
    }

    double speed() {
        return view == null ? 0 : share * Math.abs(view.layer().drift(origin));
    }

    /** Bounds on B + θu and on φ in equal cells; none on a closed side. */
    List<Layer.Bounds> cells(double radius, int count) {

        double step = direction * radius / count;
        return IntStream.range(0, view == null ? 0 : count)
                .mapToObj(i -> {
                    Layer.Bounds tilted = view.bounds(origin + i * step, origin + (i + 1) * step);
                    return new Layer.Bounds(tilted.potential(), tilted.phi().plus(theta * theta / 2));
                })
                .toList();
    }

    /** Encloses the weight on a cell; a ring rate of NaN stands for a move that ends without a ring. */
    Interval weight(List<Layer.Bounds> cells, int cell, double ringRate) {
        if (view == null) {
            return Interval.ZERO;
        }
        Interval plain = cells.get(cell).potential().map(StrictMath::exp).times(share);
        return Double.isNaN(ringRate)
                ? plain
                : plain.times(RingClock.weight(cells.get(cell).phi(), ringRate));
    }

    double weight(double distance, double ringRate) {
        double y = origin + direction * distance;
        double plain = share * Math.exp(view.potential(y));
        return Double.isNaN(ringRate) ? plain : plain * (1 - (view.phi(y) + theta * theta / 2) / ringRate);
    }
}
