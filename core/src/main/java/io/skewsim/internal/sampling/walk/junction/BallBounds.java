package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import java.util.ArrayList;
import java.util.List;

/** Bounds on the weights in both halves of a ball, each in {@code count} equal strips outward from the centre. */
record BallBounds(SkewPoint skewPoint, double radius, int count, List<HalfBounds> halves) {
    /** A half that no path enters has no strips. */
    record HalfBounds(BallHalf side, List<WeightBounds> strips) {}

    static BallBounds of(SkewPoint skewPoint, double radius, int count, PlanningContext planning) {
        List<HalfBounds> halves = new ArrayList<>();
        for (Side direction : Side.BOTH) {
            BallHalf side = BallHalf.of(skewPoint, direction);
            JunctionSide junctionSide = side.junctionSide();
            planning.countBounding(
                    junctionSide.region(), Interval.between(junctionSide.origin(), junctionSide.y(radius)), count);
            halves.add(new HalfBounds(side, side.strips(radius, count)));
        }
        return new BallBounds(skewPoint, radius, count, List.copyOf(halves));
    }

    WeightBounds overall() {
        return WeightBounds.over(
                halves.stream().flatMap(half -> half.strips.stream()).toList());
    }
}
