package io.skewsim.internal.sampling.walk.interior;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Parts;
import io.skewsim.internal.sampling.walk.WalkSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IntervalMoveTest {
    private static final double ROUNDING = 1e-8;

    @ParameterizedTest
    @MethodSource("io.skewsim.Parts#models")
    void noProbabilityOfAcceptanceIsAboveOne(String model) {
        for (IntervalMove move :
                Parts.of(WalkSampler.of(Parts.diffusion(model), Parts.times(model)), IntervalMove.class)) {
            assertThat(move.acceptance.ceiling()).isLessThan(1 + ROUNDING);
            assertThat(move.ends).allSatisfy(end -> assertThat(end.acceptance()).isBetween(0.0, 1 + ROUNDING));
        }
    }
}
