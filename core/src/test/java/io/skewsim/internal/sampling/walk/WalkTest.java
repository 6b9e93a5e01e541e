package io.skewsim.internal.sampling.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.Parts;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for all the moves of a walk, and the rare branches of its loop. */
class WalkTest {
    private static final double ROUNDING = 1e-8;

    @ParameterizedTest
    @MethodSource("io.skewsim.Parts#models")
    void noWeightIsNegative(String model) {
        for (Squeeze squeeze : Parts.of(WalkSampler.of(Parts.diffusion(model), Parts.times(model)), Squeeze.class)) {
            assertThat(IntStream.range(0, squeeze.strips())
                            .mapToDouble(strip -> Math.min(squeeze.lower(0, strip), squeeze.lower(1, strip))))
                    .allMatch(bound -> bound > -ROUNDING, "the ring rate is at least sup φ");
        }
    }

    @Test
    void aPathThatLeavesTheWorkingRangeStopsBothForms() {
        Equation equation =
                ModelFile.parse("m", "sigma = 1, start = 0, horizon = 1").read().equation();
        UnitDiffusion narrow = Parts.diffusion(Mesh.of(equation, 1, 0.5));
        double[] times = {1};
        for (PathSampler form : List.of(
                WalkSampler.of(narrow, times),
                WalkSampler.of(narrow, times).byZigzag(1e3).result().orElseThrow())) {
            PathStream stream = form.open(new BlockRandom(1, 0), Observations.none());
            assertThatThrownBy(() -> IntStream.range(0, 100_000).forEach(draw -> stream.next()))
                    .isInstanceOf(SamplingException.class)
                    .hasMessageContaining("left the working range");
        }
    }
}
