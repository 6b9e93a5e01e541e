package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;

/**
 * The second half of a move from a small ball. When R hits the radius r, the reference is uniform on (0, r) on one side,
 * and it runs on until it leaves that interval. Its ends are numbered 2·side + (1 if far), with side 1 above.
 */
final class Traverse implements Serializable {
    private static final long serialVersionUID = 1;

    /** A junction this near the radius, as a share of it, is at the radius to the tolerance of the tables. */
    private static final double COINCIDENT = 1e-12;

    final double upShare;
    final double theta;
    final double[] ends = new double[4];
    final int[] endJunctions = new int[4];

    /** Bounds on the weight e^(B − θL) of a move to each end. */
    final double[] leastWeights = new double[4];

    final double[] mostWeights = new double[4];

    /** Bounds on the weight of a move that stops before an end: without a ring, then with one. */
    final Interval[] stopWeights = new Interval[2];

    private final Layer.View[] views = new Layer.View[2];
    private final double ringRate;

    Traverse(int junction, BallSide below, BallSide above, double radius, double ringRate) {
        this.ringRate = ringRate;
        upShare = above.share();
        theta = above.theta();
        Interval localTimeWeight = Interval.between(1, StrictMath.exp(-theta * radius));
        Layer.Bounds overall = null;
        for (int side = 0; side < 2; side++) {
            BallSide half = side == 0 ? below : above;
            if (half.view() == null) {
                continue;
            }
            Layer layer = half.view().layer();
            views[side] = layer.view(0, half.origin());
            boolean spansLayer = half.room() <= radius * (1 + COINCIDENT);
            double far = spansLayer
                    ? (side == 0 ? layer.lower() : layer.upper())
                    : half.origin() + half.direction() * radius;
            setEnd(2 * side, half.origin(), junction, localTimeWeight);
            setEnd(
                    2 * side + 1,
                    far,
                    spansLayer ? junction + half.direction() : Walker.INSIDE_A_LAYER,
                    localTimeWeight);
            Layer.Bounds bounds = views[side].bounds(half.origin(), far);
            overall = overall == null ? bounds : overall.hull(bounds);
        }
        stopWeights[0] = overall.potential().map(StrictMath::exp).times(localTimeWeight);
        stopWeights[1] = stopWeights[0].times(RingClock.weight(overall.phi(), ringRate));
    }

    private void setEnd(int end, double y, int junction, Interval localTimeWeight) {
        ends[end] = y;
        endJunctions[end] = junction;
        Interval weight = localTimeWeight.times(StrictMath.exp(views[end / 2].potential(y)));
        leastWeights[end] = weight.lower();
        mostWeights[end] = weight.upper();
    }

    double ceiling() {
        return Math.max(stopWeights[0].upper(), stopWeights[1].upper());
    }

    /** Whether a level lies under the weight of a move that stops at y. */
    boolean acceptsStop(int side, double y, double localTime, boolean ring, double level) {
        Interval bounds = stopWeights[ring ? 1 : 0];
        if (level < bounds.lower()) {
            return true;
        }
        double weight =
                Math.exp(views[side].potential(y) - theta * localTime) * (ring ? 1 - views[side].phi(y) / ringRate : 1);
        return level < bounds.upper() * RingClock.checked(weight / bounds.upper());
    }
}
