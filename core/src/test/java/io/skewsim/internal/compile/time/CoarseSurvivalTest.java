package io.skewsim.internal.compile.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.Models;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The share alive at t = 1, against closed forms. Implicit Euler steps of 1/64 err by a percent or two. */
class CoarseSurvivalTest {
    private static List<Epoch> epochs(String keys) {
        return EpochCompiler.of(Models.equation(keys + ", start = 0, horizon = 1"), 1, Mesh.NEGLIGIBLE);
    }

    /**
     * In order: e^(−1); e^(−1/2); the first mode (4/π)·e^(−π²s/8) between two walls, at the intrinsic time s = 1; and
     * Φ(1/2) − e·Φ(−3/2), for a wall that comes at the speed 1/2.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = 1, killing = "2*t"                                                            | 0.3679
            sigma = "1 + (t > 0.25)", killing = "t > 0.5"                                         | 0.6065
            diffusivity = t, lower = {at = -1, kind = absorbing}, upper = {at = 1, kind = absorbing} | 0.3708
            sigma = 1, upper = {at = "1 - t/2", kind = absorbing}                                 | 0.5099
            """)
    void theShareAliveIsRoughlyRight(String keys, double alive) {
        CoarseSurvival survival = new CoarseSurvival(Interval.point(0));
        assertThat(survival.follow(epochs(keys), left -> false)).isFalse();
        assertThat(survival.time()).isEqualTo(1);
        assertThat(survival.alive()).isCloseTo(alive, withinPercentage(5));
    }

    /** Under the killing 2t, e^(−t²) is 1/2 at t = √(ln 2), and its integral up to then is (√π/2)·erf √(ln 2). */
    @Test
    void itStopsWhenAskedAndKnowsTheMeanTimeAlive() {
        CoarseSurvival survival = new CoarseSurvival(Interval.point(0));
        assertThat(survival.follow(epochs("sigma = 1, killing = \"2*t\""), left -> left.alive() < 0.5))
                .isTrue();
        assertThat(survival.time()).isCloseTo(0.8326, withinPercentage(5));
        assertThat(survival.meanTimeAlive()).isCloseTo(0.6744, withinPercentage(5));
    }
}
