package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Normal, typed and stationary starts against closed forms: the start itself, the draws, and the solver. */
@Slow
class StartsTest {
    private static final int DRAWS = 200_000;
    private static final String WALLS = "lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = reflecting}, ";

    private static Equation equation(String keys) {
        return Models.equation(keys + ", horizon = 0.3");
    }

    private static Arguments law(String keys, double from, double to, DoubleUnaryOperator cdf) {
        return Arguments.of(keys, Fit.grid(from, to, 40), cdf);
    }

    static Stream<Arguments> starts() {
        return Stream.of(
                law(
                        "start = {normal = [1e6, 1e-3]}",
                        1e6 - 4e-3,
                        1e6 + 4e-3,
                        NormalDistribution.of(1e6, 1e-3)::cumulativeProbability),
                law(
                        WALLS + "start = {normal = [0.2, 0.5]}",
                        0.01,
                        0.99,
                        TruncatedNormalDistribution.of(0.2, 0.5, 0, 1)::cumulativeProbability),
                law(
                        WALLS + "start = {normal = [31, 1]}",
                        0.8,
                        0.999,
                        TruncatedNormalDistribution.of(31, 1, 0, 1)::cumulativeProbability),
                law(
                        WALLS + "start = {density = \"x^-0.7*(1 - x)^2\"}",
                        1e-9,
                        0.9,
                        BetaDistribution.of(0.3, 3)::cumulativeProbability),
                law(
                        "start = {density = \"(x < 1) + 1e6*(abs(x - 2.01) < 5e-7)\", range = [0, 9]}",
                        0.05,
                        2.85,
                        x -> (Math.min(x, 1) + (x > 2.01 ? 1 : 0)) / 2),
                law(
                        "tables.f = {x = [0, 1, 2], y = [0, 1, 0], interpolation = linear}, start = {density = \"f(x)\", range = [-1, 5]}",
                        0.05,
                        1.95,
                        x -> x < 1 ? x * x / 2 : 1 - (2 - x) * (2 - x) / 2));
    }

    @Scaled
    @ParameterizedTest
    @MethodSource("starts")
    void theStartHasItsLaw(String keys, double[] cuts, DoubleUnaryOperator cdf) {
        StartLaw start = StartLaw.of(equation(keys + ", sigma = 1"), Mesh.NEGLIGIBLE);
        BlockRandom random = new BlockRandom(1, 0);
        Fit.assertLaw(Fit.sample(SampleSize.draws(10 * DRAWS), () -> start.draw(random::uniform)), cuts, cdf);
    }

    static Stream<Arguments> stationary() {
        return Stream.of(
                law(
                        "drift = \"-65 - x\", sigma = 2",
                        -69,
                        -61,
                        NormalDistribution.of(-65, Math.sqrt(2))::cumulativeProbability),
                law(
                        "drift = \"2*(0.04 - x)\", sigma = \"0.8*sqrt(x)\", lower = {at = 0, kind = reflecting}",
                        1e-8,
                        0.5,
                        GammaDistribution.of(0.25, 0.16)::cumulativeProbability),
                law(
                        "drift = \"x*(1 - x)\", sigma = \"0.5*x\"",
                        0.1,
                        2,
                        GammaDistribution.of(7, 0.125)::cumulativeProbability),
                law(
                        WALLS + "drift = \"0.3*(1 - x) - 0.2*x\", sigma = \"sqrt(x*(1 - x))\"",
                        1e-6,
                        1 - 1e-6,
                        BetaDistribution.of(0.6, 0.4)::cumulativeProbability),
                law("drift = \"-2.5*x/(4 + x^2)\", sigma = 1", -9, 9, TDistribution.of(4)::cumulativeProbability),
                // Wells that no path crosses between, of which the first point tried lies in one.
                law(
                        "diffusivity = 1, potential = \"min(x^2, (x - 60)^2)/2\"",
                        -3,
                        63,
                        x -> (NormalDistribution.of(0, 1).cumulativeProbability(x)
                                        + NormalDistribution.of(60, 1).cumulativeProbability(x))
                                / 2),
                law(
                        WALLS + "interfaces = [{at = 0.5, permeability = 0}], diffusivity = [2, 1], porosity = [1, 3]",
                        0.01,
                        0.99,
                        x -> x < 0.5 ? x / 2 : 1.5 * x - 0.5),
                law(
                        "interfaces = [{at = 0, beta = 1}, {at = 1, beta = 0.5}], sigma = 1, upper = {at = 2, kind = reflecting}",
                        0.01,
                        1.99,
                        x -> x < 1 ? x / 4 : 0.75 * x - 0.5));
    }

    @Scaled
    @Large
    @ParameterizedTest
    @MethodSource("stationary")
    void theStationaryLawIsKept(String keys, double[] cuts, DoubleUnaryOperator cdf) {
        Sampler sampler =
                Model.parse(keys + ", start = stationary, horizon = 0.3").sampler();
        Fit.assertLaw(Fit.sample(SampleSize.draws(DRAWS), sampler.stream(1)::next), cuts, cdf);
        Solution solution = new ForwardSolver(equation(keys + ", start = stationary"), new double[] {0.3}).solve();
        assertThat(solution.error()).isLessThan(Solution.TOLERANCE);
        for (double x : cuts) {
            assertThat(solution.at(0.3).cdf(x)).isCloseTo(cdf.applyAsDouble(x), within(1e-7));
        }
    }

    @Test
    void everyMethodThatTakesARandomStartDiffusesIt() {
        Model model = Model.builder().sigma("1").normalStart(2, 3).horizon(16).build();
        for (Sampler sampler : List.of(model.sampler(), model.sampler(Method.EULER, 4))) {
            Fit.assertLaw(
                    Fit.sample(DRAWS, sampler.stream(1)::next),
                    Fit.grid(-13, 17, 30),
                    NormalDistribution.of(2, 5)::cumulativeProbability);
        }
        Model.Builder builder = Model.builder().sigma("1").drift("-x").horizon(1);
        Fit.assertMean(
                Fit.sample(DRAWS, builder.stationaryStart().build().sampler(Method.RANDOM_WALK, 0.1).stream(1)::next),
                0);
        Fit.assertMean(
                Fit.sample(DRAWS, builder.densityStart("x", 0, 3).build().sampler().stream(1)::next), 2 / Math.E);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sigma = 1, start = stationary                                           | no stationary law
        sigma = 1, drift = "-x/(4 + 4*x^2)", start = stationary                 | has not died out
        sigma = "0.2*x", drift = "0.01*x", start = stationary                   | no stationary law
        sigma = 1, drift = "-x + 0.001*x^2", start = stationary                 | explode
        sigma = 1, drift = -x, killing = 0.1, start = stationary                | its paths end
        sigma = 1, drift = -x, upper = {at = 9, kind = absorbing}, start = stationary | its paths end
        sigma = "sqrt(x)", drift = -x, lower = {at = 0, kind = absorbing}, start = stationary | its paths end
        sigma = 1, drift = -x, interfaces = [{at = -1, beta = -1}, {at = 1, beta = 1}], start = stationary | many stationary laws
        sigma = 1, start = {density = "sin(x)", range = [0, 4]}                 | must be at least 0
        sigma = 1, start = {density = "(x - 0.3)^2 - 1e-5", range = [0, 4]}     | must be at least 0
        sigma = 1, start = {density = "sqrt(x)", range = [-1, 4]}               | undefined
        sigma = 1, start = {density = "1/x", range = [0, 1]}                    | near x = 0 the density has no integral
        sigma = 1, start = {density = "x > 2", range = [0, 1]}                  | integral is 0
        sigma = "0.2*x", start = {normal = [100, 20]}                           | lower = { at = 0, kind = open }
        """)
    void aStartWithNoLawIsRefused(String keys, String message) {
        assertThatThrownBy(() -> Model.parse(keys + ", horizon = 1").sampler())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("model:1: start", message);
    }
}
