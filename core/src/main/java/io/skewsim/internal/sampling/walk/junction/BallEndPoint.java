package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Draws the end point of a {@link BallMove} and its side, given the value of R = u + L when the move stops. The
 * reference makes the distance u uniform on (0, R). The weight times the chance of a side is g(u)·exp(−θR), with each
 * side's g from {@link BallHalf}. Let ĝ be the sum of step functions above the two. The move is first rejected by the
 * mean w̄(R) = exp(−θR) ∫₀ᴿ ĝ / R, which is near 1. Then u and the side are drawn from ĝ, cut at R, and thinned to g.
 */
final class BallEndPoint implements Serializable {
    private static final long serialVersionUID = 1;

    /** A bound on w̄. */
    final double ceiling;

    /** Bounds w̄ as a function of R, which it counts in strips. */
    private final Squeeze meanWeight;

    private final Junction.SkewBrownian junction;
    private final double radius;
    private final int strips;
    private final double stripWidth;
    private final double thetaPerStrip;

    /** By {@link Side#index}. */
    private final JunctionSide[] junctionSides;

    /** By {@link Side#index}; null unless these moves end on a ring, and paths die on that side. */
    private final KillingAtRing[] killings = new KillingAtRing[2];

    /** Bounds g, with a curve for each side. The upper bounds are the envelope. */
    private final Squeeze weights;

    /** By strip: the envelope's height on both sides together, and its mass before the strip. */
    private final double[] heights;

    private final double[] cumulative;
    private final GuideTable locator;

    BallEndPoint(BallBounds ball, StopReason stop, double ringRate) {
        junction = ball.skewPoint().junction();
        junctionSides =
                new JunctionSide[] {ball.skewPoint().below(), ball.skewPoint().above()};
        radius = ball.radius();
        strips = ball.count();
        stripWidth = radius / strips;
        thetaPerStrip = ball.skewPoint().theta() * stripWidth;
        heights = new double[strips];
        List<Squeeze.Curve> curves = new ArrayList<>();
        for (BallBounds.HalfBounds half : ball.halves()) {
            BallHalf side = half.side();
            JunctionSide junctionSide = side.junctionSide();
            if (stop == StopReason.RING) {
                killings[junctionSide.side().index()] =
                        KillingAtRing.orNull(junctionSide.region().view(0, junctionSide.origin()), ringRate);
            }
            List<Interval> bounds = side.isOpen()
                    ? half.strips().stream()
                            .map(strip -> side.weight(strip, stop, ringRate))
                            .toList()
                    : Collections.nCopies(strips, Interval.ZERO);
            Arrays.setAll(heights, i -> heights[i] + bounds.get(i).upper());
            curves.add(new Squeeze.Curve(distance -> side.weight(distance, stop, ringRate), bounds));
        }
        weights = new Squeeze(0, 1 / stripWidth, 1, curves);
        cumulative = new double[strips + 1];
        List<Interval> means = new ArrayList<>();
        for (int i = 0; i < strips; i++) {
            cumulative[i + 1] = cumulative[i] + heights[i];
            means.add(Interval.between(i == 0 ? heights[0] : cumulative[i] / i, cumulative[i + 1] / (i + 1))
                    .times(new Interval(i, i + 1).map(r -> StrictMath.exp(-thetaPerStrip * r))));
        }
        meanWeight = new Squeeze(0, 1, 1, List.of(new Squeeze.Curve(new MeanWeight(), means)));
        ceiling = meanWeight.ceiling();
        locator = new GuideTable(Arrays.copyOfRange(cumulative, 1, strips));
    }

    /** This is not a lambda, since a lambda that refers back to its owner cannot be deserialised. */
    private final class MeanWeight implements Squeeze.Exact {
        private static final long serialVersionUID = 1;

        @Override
        public double at(double reach) {
            return (reach == 0 ? heights[0] : massWithin(reach) / reach) * Math.exp(-thetaPerStrip * reach);
        }
    }

    private double massWithin(double reach) {
        int last = Math.min((int) reach, strips - 1);
        return cumulative[last] + (reach - last) * heights[last];
    }

    /**
     * Makes the move unless it is rejected.
     *
     * @param fraction R over the radius
     * @param level uniform between 0 and a bound on w̄
     */
    boolean accepts(PathState path, double fraction, double duration, double level, BlockRandom random) {
        double reach = fraction * strips;
        if (!meanWeight.exceedsIn(0, (int) reach, reach, level)) {
            return false;
        }
        double target = massWithin(reach) * random.uniform();
        int strip = locator.rank(target);
        double height = heights[strip];
        double distance = (strip + (target - cumulative[strip]) / height) * stripWidth;
        // The two sides' envelopes are stacked, the lower first.
        double mark = height * random.uniform();
        double lowerHeight = weights.upper(Side.LOWER.index(), strip);
        int side = 1 - Branchless.oneIfNegative(mark - lowerHeight);
        if (!weights.exceedsIn(side, strip, distance, mark - side * lowerHeight)) {
            return false;
        }
        path.leave(junction, fraction * radius - distance, junctionSides[side]);
        path.move(duration, junctionSides[side].y(distance), PathState.INSIDE);
        if (killings[side] != null) {
            killings[side].strike(path, path.y, random);
        }
        return true;
    }
}
