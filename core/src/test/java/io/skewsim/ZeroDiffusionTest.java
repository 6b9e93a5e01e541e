package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mixing that dies out at x = −20, gradually or at once, under a surface at 0. */
@Slow
class ZeroDiffusionTest {
    private static final String SURFACE = ", upper = {at = 0, kind = reflecting}";
    private static final String CUBIC = "0.15616*(-x/20 - 2*(x/20)^2 - (x/20)^3)";
    private static final String STEP = "diffusivity = \"ifelse(x > -20, 0.022, 0)\"";

    private static ModelFile.Request request(String keys) {
        String rest = keys.contains("K(") ? ", tables.K.x = [-50, -30, -20, -9, 0]" : "";
        return Models.request(keys.replace("CUBIC", CUBIC) + rest + SURFACE);
    }

    private static void assertLaw(String keys, int draws, DoubleUnaryOperator cdf) {
        ModelFile.Request request = request(keys);
        double[] cuts = Fit.grid(-19.5, -0.5, 19);
        Fit.assertLaw(Fit.sample(draws, new Sampler(SamplingPlan.of(request)).stream(1)::next), cuts, cdf);
        Solution solution =
                new ForwardSolver(request.equation(), request.settings().timesAfterTheStart()).solve();
        assertThat(solution.error()).isLessThan(Solution.TOLERANCE);
        for (double x : cuts) {
            assertThat(solution.at(request.equation().horizon()).cdf(x)).isCloseTo(cdf.applyAsDouble(x), within(1e-6));
        }
    }

    /** The law is uniform, so its mean is −10 and its mean square 400/3. */
    @Scaled
    @Large
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        diffusivity = "CUBIC", lower = {at = -20, kind = reflecting}, start = 0                | 172800
        diffusivity = "CUBIC", lower = {at = -20, kind = reflecting}, start = {uniform = [-20, 0]} | 2000
        diffusivity = "ifelse(x > -20, CUBIC, 0)", start = stationary                          | 2000
        diffusivity = "0.02*(1 + cos(pi*x/20))", start = 0                                     | 300000
        diffusivity = "ifelse(x > -20, 0.022, 0)", lower = {at = -100, kind = reflecting}, start = 0 | 172800
        diffusivity = [0, 1], interfaces = [{at = -20}], start = 0                             | 700
        diffusivity = [0, "1 + (t > 9)"], interfaces = [{at = -20}], start = 0                 | 700
        diffusivity = "(x > -20)*(2 + sin(t/99))", start = 0                                   | 400
        a = "sqrt(max(0, x + 20))", lower = {at = -100, kind = absorbing}, start = 0           | 700
        diffusivity = "K(x)", tables.K.y = [0, 0, 0, 2, 1], start = 0                          | 4000
        diffusivity = "K(x)", tables.K.y = [0, 0, 0, 2, 1], tables.K.interpolation = linear, start = 0 | 700
        diffusivity = "K(x)", tables.K.y = [0, 0, 1, 2, 1], tables.K.interpolation = step, start = 0   | 700
        """)
    void theLayerEndsUpWellMixed(String keys, double horizon) {
        assertLaw(keys + ", horizon = " + horizon, SampleSize.draws(10_000), x -> 1 + x / 20);
    }

    /** The factor only changes the clock, which by the horizon has run for as long as the steady layer takes to mix. */
    @Test
    void aDoubleZeroTakesAFactorInTime() {
        SamplingPlan plan = SamplingPlan.of(
                request(
                        "diffusivity = \"CUBIC*(2 + sin(t/9000))\", lower = {at = -20, kind = reflecting}, start = 0, horizon = 80000"));
        Fit.assertLaw(
                Fit.sample(10_000, new Sampler(plan).stream(1)::next), Fit.grid(-19.5, -0.5, 19), x -> 1 + x / 20);
    }

    /** The mesh narrows the start toward the end at −20, and begins again on finding the double zero at 5. The law is kept. */
    @Test
    void aSecondZeroLeavesAWideStartWhole() {
        String model =
                "diffusivity = \"(x + 20)^2*(25 - 10*x + x^2)/1e4\", start = {uniform = [-20, 4.9]}, horizon = 1";
        Fit.assertLaw(
                Fit.sample(10_000, new Sampler(Models.plan(model)).stream(1)::next),
                Fit.grid(-19, 4, 23),
                x -> (x + 20) / 24.9);
    }

    /** By the cosine series between two reflecting walls. */
    @Test
    void theEdgeReflects() {
        assertLaw(
                STEP + ", start = 0, horizon = 4000",
                100_000,
                x -> 1
                        + x / 20
                        + IntStream.range(1, 20)
                                .mapToDouble(n -> n * Math.PI)
                                .map(k -> 2 / k * Math.sin(k * x / 20) * Math.exp(-0.022 * k * k / 400 * 4000))
                                .sum());
    }

    /** No flux leaves c in proportion to e^(vx/D). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0.0022                 | 0.1
        -0.0022*(x > -20)      | -0.1
        """)
    void theEdgeReflectsUnderADriftThatCarriesNothingIn(String drift, double rate) {
        assertLaw(
                STEP + ", drift = \"" + drift + "\", start = 0, horizon = 40000",
                20_000,
                x -> Math.expm1(rate * (x + 20)) / Math.expm1(rate * 20));
    }

    @Test
    void anEdgeAboveReflectsToo() {
        Model model = Model.parse("a = \"x < 0\", start = 0, horizon = 1");
        Fit.assertMean(Fit.sample(100_000, model.sampler().stream(1)::next), -Math.sqrt(2 / Math.PI));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        diffusivity = "x > -20", drift = -0.1, retardation = 2, start = 0  | diffusivity: this is 0 below x = -20 | kind = reactive and rate = 0.05
        diffusivity = "max(0, x + 20)", drift = -0.1, start = 0            | the drift carries paths on           | kind = absorbing
        sigma = "x > -20", start = 0                                       | sigma: this is 0 below x = -20       | A path would stop there
        diffusivity = "x > -20", start = -30                               | start: it takes in x = -30           | changes the law
        diffusivity = "x < -20", start = 0                                 | start: it takes in x = 0             | changes the law
        diffusivity = "abs(x + 15) > 1", start = {uniform = [-20, 0]}      | start: it takes in x = -16           | changes the law
        diffusivity = "x > ifelse(t < 500, -40, -20)", start = 0           | diffusivity: this is 0 below x =     | from another time
        """)
    void aPathWithoutNoiseIsRefused(String keys, String cause, String more) {
        assertThatThrownBy(() -> SamplingPlan.of(request(keys + ", horizon = 1000")))
                .hasMessageContainingAll(cause, more);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tables.K.y = [1, 0, 1, 2, 1], start = 0           | if that 0 stands for a missing value
        tables.K.y = [0, 0, 1, 2, 1], start = stationary  | leaves out all below x = -20
        """)
    void whatMayNotBeMeantHasAWarning(String keys, String warning) {
        SamplingPlan plan = SamplingPlan.of(
                request("diffusivity = \"K(x)\", tables.K.interpolation = step, horizon = 99, " + keys));
        assertThat(plan.cautions()).singleElement().asString().contains(warning);
    }
}
