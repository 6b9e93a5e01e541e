package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.List;

/** Bounds on both halves of a ball, in equal strips from its centre. */
record Survey(Fork fork, double radius, int count, List<Half> halves) {
    /** A closed half has no strips. */
    record Half(BallSide side, List<Bounds> strips) {}

    static Survey of(Fork fork, double radius, int count, Planning planning) {
        List<Half> halves = new ArrayList<>();
        for (Side direction : Side.BOTH) {
            BallSide side = BallSide.of(fork, direction);
            Flank flank = side.flank();
            planning.survey(flank.region(), Interval.between(flank.origin(), flank.y(radius)), count);
            halves.add(new Half(side, side.strips(radius, count)));
        }
        return new Survey(fork, radius, count, List.copyOf(halves));
    }

    Bounds overall() {
        return Bounds.over(halves.stream().flatMap(half -> half.strips.stream()).toList());
    }
}
