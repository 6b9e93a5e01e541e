package io.skewsim.internal.sampling.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.Fit;
import io.skewsim.Parts;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.interior.IntervalMove;
import io.skewsim.internal.sampling.walk.junction.BallCrossing;
import io.skewsim.internal.sampling.walk.junction.BallMove;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ceilings and ends of the moves, and the rare branches of the loop. */
class WalkTest {
    private static final double ROUNDING = 1e-8;

    @ParameterizedTest
    @MethodSource("io.skewsim.Parts#models")
    void noWeightIsNegativeOrAboveItsCeiling(String model) {
        WalkSampler sampler = WalkSampler.of(Parts.chain(model), Parts.times(model));
        for (IntervalMove move : Parts.of(sampler, IntervalMove.class)) {
            assertThat(move.acceptance.ceiling()).isLessThan(1 + ROUNDING);
            assertThat(move.ends).allSatisfy(end -> assertThat(end.acceptance()).isBetween(0.0, 1 + ROUNDING));
        }
        for (Squeeze squeeze : Parts.of(sampler, Squeeze.class)) {
            assertThat(IntStream.range(0, squeeze.strips())
                            .mapToDouble(strip -> Math.min(squeeze.lower(0, strip), squeeze.lower(1, strip))))
                    .allMatch(bound -> bound > -ROUNDING, "the ring rate is at least sup φ");
        }
        for (BallMove ball : Parts.of(sampler, BallMove.class)) {
            assertThat(List.of(ball.plain.meanWeight.ceiling(), ball.ring.meanWeight.ceiling()))
                    .allMatch(weight -> weight <= ball.ceiling);
            if (ball.crossing != null) {
                assertEncloses(ball.crossing, ball.ceiling);
            }
        }
    }

    private static void assertEncloses(BallCrossing crossing, double ceiling) {
        for (BallCrossing.CrossingHalf arm : crossing.halves) {
            if (crossing.skewPoint.share(arm.junctionSide.side()) == 0) {
                continue;
            }
            for (double localTime : Fit.grid(0, crossing.radius, 4)) {
                for (BallCrossing.CrossingEnd end : arm.ends) {
                    assertWithin(crossing.stopWeight(arm, StopReason.PLAIN, end.y(), localTime), end.weight(), ceiling);
                }
                for (double distance : Fit.grid(0, crossing.radius, 16)) {
                    for (StopReason stop : StopReason.values()) {
                        Interval bounds = crossing.stopBounds(stop);
                        if (!bounds.isZero()) {
                            assertWithin(
                                    crossing.stopWeight(arm, stop, arm.junctionSide.y(distance), localTime),
                                    bounds,
                                    ceiling);
                        }
                    }
                }
            }
        }
    }

    private static void assertWithin(double weight, Interval bounds, double ceiling) {
        assertThat(weight)
                .isBetween(Math.max(0, bounds.lower()) - ROUNDING, Math.min(ceiling, bounds.upper()) + ROUNDING);
    }

    @Test
    void thoseModelsHaveTraverses() {
        assertThat(Parts.models()
                        .flatMap(model ->
                                Parts.of(WalkSampler.of(Parts.chain(model), Parts.times(model)), BallCrossing.class)
                                        .stream()))
                .hasSizeGreaterThan(3);
    }

    @Test
    void aPathThatLeavesTheWorkingRangeStopsBothForms() {
        Equation equation =
                ModelFile.parse("m", "sigma = 1, start = 0, horizon = 1").read().equation();
        UnitDiffusion narrow = Parts.chain(Mesh.of(equation, 1, 0.5));
        double[] times = {1};
        for (PathSampler form : List.of(
                WalkSampler.of(narrow, times),
                WalkSampler.of(narrow, times).byZigzag(1e3).result().orElseThrow())) {
            PathStream stream = form.open(new BlockRandom(1, 0), false);
            assertThatThrownBy(() -> IntStream.range(0, 100_000).forEach(draw -> stream.next()))
                    .isInstanceOf(SamplingException.class)
                    .hasMessageContaining("left the working range");
        }
    }
}
