package io.skewsim.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** How a point is located, and how its digits are kept. */
class PointSearchTest {
    @Test
    void aChangeIsFoundBetweenNeighbouringDoublesFromEitherEnd() {
        Interval around = new Interval(Math.nextDown(0.3), 0.3);
        assertThat(Bisection.change(0, 1, x -> x < 0.3)).contains(around);
        assertThat(Bisection.change(1, 0, x -> x < 0.3)).contains(around);
        assertThat(Bisection.change(0.5, 1, x -> x < 0.3)).isEmpty();
    }

    @Test
    void aFoundPointIsRoundedOnlyWithinTheTolerance() {
        double found = Math.nextUp(0.3);
        assertThat(TypedNumber.within(found, Math.ulp(0.3))).isEqualTo(0.3);
        assertThat(TypedNumber.within(found, Math.ulp(0.3) / 2)).isEqualTo(found);
    }

    @Test
    void aDistantStepCostsTheSumsNearTheOriginNoDigits() {
        assertThat(PartialSums.about(2, new double[] {1e30, 0.25, 0.5})).containsExactly(-1e30, -0.25, 0, 0.5);
    }
}
