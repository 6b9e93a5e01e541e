package io.skewsim.internal.sampling.zigzag;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Fit;
import io.skewsim.Models;
import io.skewsim.Parts;
import io.skewsim.Reference;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import io.skewsim.Slow;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.walk.WalkSampler;
import io.skewsim.internal.summary.Runs;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A run takes the cheaper form of the walk; here both must match the solver, whichever is cheaper. */
@Slow
class WalkFormsTest {

    static Stream<String> models() {
        return Stream.concat(
                Stream.of("cosine-drift", "divergence-form", "sine", "skew-ou", "two-valued-drift")
                        .map(name -> new Reference(name).text()),
                Stream.of(
                                "drift = \"sin(3*x) - 1\", sigma = 1, lower = {at = 0, kind = reflecting}, start = 0",
                                "drift = \"tanh(x) - 2\", sigma = 1, upper = {at = 1, kind = reflecting}, start = 0.8",
                                "drift = \"cos(2*x)\", sigma = 0.7, lower = {at = 0, kind = absorbing}, start = 0.4",
                                "drift = 1, a = \"2 + sin(x)\", upper = {at = 1, kind = absorbing}, start = {uniform = [-1, 1]}",
                                "drift = [2, -1], sigma = [1, 2], interfaces = [{at = 3, beta = 1}], start = 2.5",
                                "drift = [-2, 3], sigma = 1, interfaces = [{at = 0, beta = -0.4}], start = 0",
                                "drift = \"1 + sin(x)\", sigma = 1, interfaces = [{at = 0, beta = 0.5}, {at = 2, beta = -0.8}], start = 0.1",
                                "drift = 2, sigma = 1, lower = {at = 0, kind = absorbing}, upper = {at = 3, kind = reflecting}, start = 0.3, killing = 0.3",
                                "drift = [\"2*cos(x)\", -1], sigma = [1, 0.5], interfaces = [{at = 0, beta = 0.4}], lower = {at = -1.2, kind = absorbing}, upper = {at = 0.5, kind = absorbing}, start = 0",
                                "diffusivity = 1, drift = -0.5, lower = {at = 0, kind = reactive, rate = 0.7}, upper = {at = 2, kind = absorbing}, start = {uniform = [0, 1.9]}",
                                "drift = 12, sigma = 1, lower = {at = 0, kind = reflecting}, upper = {at = 10, kind = absorbing}, start = 0",
                                "drift = \"0.5 - x\", sigma = \"1.5*sqrt(x)\", lower = {at = 0, kind = reflecting}, interfaces = [{at = 1, beta = -0.3}], start = 1.1",
                                "diffusivity = 0.5, drift = \"-3*tanh(x)\", interfaces = [{at = 0}, {at = 0.8, permeability = 2}], start = -0.3",
                                "drift = \"abs(x)/3\", sigma = 1, start = {uniform = [-1, 2]}")
                        .map(model -> model + ", horizon = 1, times = [0.1]"));
    }

    private static SamplingPlan plan(String model) {
        return Models.plan(model + "\nmethod = walk, local_time = true");
    }

    @Scaled
    @ParameterizedTest
    @MethodSource("models")
    void bothMatchTheSolver(String model) {
        SamplingPlan plan = plan(model);
        double[] times = plan.request().settings().timesAfterTheStart();
        for (PathSampler form : List.of(
                WalkSampler.of(plan.diffusion(), times),
                WalkSampler.of(plan.diffusion(), times).byZigzag(1e5).result().orElseThrow())) {

            Check check = new Check(Runs.of(Models.withSampler(plan, form), 0, SampleSize.draws(200_000)));
            assertThat(check.solution().error()).isLessThan(1e-7);
            assertThat(check.p()).as("%s: %s", form.getClass(), check.worst()).isGreaterThan(Fit.LEVEL);
        }
    }

    @Test
    void theCheaperFormIsTaken() {
        assertThat(plan(new Reference("divergence-form").text()).choice().sampler())
                .isInstanceOf(ZigzagSampler.class);
        assertThat(plan(new Reference("skew-ou").text()).choice().sampler()).isInstanceOf(WalkSampler.class);
        assertThat(plan(Parts.speedCase("far-interface")).choice().cost().perDraw())
                .containsKey(Work.ZIGZAGS);
    }
}
