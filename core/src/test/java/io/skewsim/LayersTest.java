package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.solver.SolvedLaw;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Porosity, retardation, potentials, membranes, reactive walls and killing, against closed forms and their limits. */
@Scaled
class LayersTest {
    private static final int DRAWS = SampleSize.draws(150_000);
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private static double[] draws(Model model) {
        return Fit.sample(DRAWS, model.sampler().stream(1)::next);
    }

    /** With c = 1, each layer has its mass R·n·width spread evenly. A path starts in a layer with that layer's share. */
    @Test
    void aUniformConcentrationStaysUniformAcrossMembranesAndJumpsInPorosity() {
        double[] edges = {0, 0.4, 0.7, 1.2};
        double[] masses = {0.4 * 0.2, 0.3 * 0.5 * 3, 0.5 * 0.9 * Math.exp(-1)};
        double total = Arrays.stream(masses).sum();
        List<DrawStream> streams = IntStream.range(0, masses.length)
                .mapToObj(layer -> Model.builder()
                        .membraneAt(0.4, 0.3)
                        .interfaceAt(0.7)
                        .diffusivity("1", "0.2 + x", "0.5")
                        .porosity("0.2", "0.5", "0.9")
                        .retardation("1", "3", "1")
                        .potential("0", "0", "1")
                        .lower(0, WallKind.REFLECTING)
                        .upper(1.2, WallKind.REFLECTING)
                        .uniformStart(edges[layer], edges[layer + 1])
                        .horizon(0.2)
                        .build()
                        .sampler()
                        .stream(layer))
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        double[] draws = Fit.sample(DRAWS, () -> {
            double mark = total * random.nextDouble();
            return streams.get(mark < masses[0] ? 0 : mark < masses[0] + masses[1] ? 1 : 2)
                    .next();
        });
        Fit.assertLaw(
                draws,
                Fit.grid(0.05, 1.15, 22),
                x -> IntStream.range(0, masses.length)
                        .mapToDouble(i -> masses[i]
                                / total
                                * Math.max(0, Math.min(1, (x - edges[i]) / (edges[i + 1] - edges[i]))))
                        .sum());
    }

    @Test
    void theLawSettlesToTheCapacity() {
        Model model = Model.parse("""
                diffusivity = "1 + 0.5*sin(x)", porosity = "0.5 + 0.3*tanh(3*x) + 0.2*step(x - 0.5)", retardation = "1 + x^2"
                potential = "abs(x) + 1/(1 + exp(-9*x))", lower = {at = -1, kind = reflecting}, upper = {at = 1, kind = reflecting}
                start = 0, horizon = 8""");
        Fit.assertDensity(
                Fit.sample(20_000, model.sampler().stream(1)::next),
                Fit.grid(-1, 1, 20),
                x -> (0.5 + 0.3 * Math.tanh(3 * x) + (x > 0.5 ? 0.2 : 0))
                        * (1 + x * x)
                        * Math.exp(-Math.abs(x) - 1 / (1 + Math.exp(-9 * x))));
    }

    /** Elastic Brownian motion from a distance d is absorbed by t with probability 2Φ(−z) − 2e^(γd + γ²t/2)·Φ(−z − γ√t), z = d/√t. */
    private static double absorbedBy(double t, double distance, double uptake) {
        double z = distance / Math.sqrt(t);
        return 2 * NORMAL.survivalProbability(z)
                - Math.exp(-z * z / 2) * Erfcx.value((z + uptake * Math.sqrt(t)) / Math.sqrt(2));
    }

    /** An interface that changes nothing rules out the zigzag. At the greatest rates the law is that of an absorbing wall. */
    @ParameterizedTest
    @CsvSource({
        "0.5, 0, false",
        "0.5, 0, true",
        "3, 0.6, false",
        "3, 0.6, true",
        "1e4, 0.6, true",
        "1e7, 0.6, true",
        "1e30, 0.6, true"
    })
    void aReactiveWallAbsorbsAtItsExactTime(double rate, double distance, boolean byMoves) {
        Model.Builder builder = Model.builder()
                .sigma("2")
                .reactiveUpper(1, rate)
                .start(1 - distance)
                .horizon(1);
        DrawStream stream = (byMoves ? builder.interfaceAt(0) : builder).build().sampler().stream(1);
        double[] times =
                Fit.sample(DRAWS, () -> stream.next() == 1 ? stream.exitTime().orElseThrow() : 2);
        Fit.assertLaw(times, Fit.grid(0.02, 1, 49), t -> absorbedBy(t, distance / 2, rate));
        if (rate >= 1e4) {
            Fit.assertLaw(
                    times, Fit.grid(0.02, 1, 49), t -> 2 * NORMAL.survivalProbability(distance / 2 / Math.sqrt(t)));
        }
    }

    /** The side flips at the rate γ of local time, so it has changed with probability (1 − E e^(−2γL))/2. */
    @Test
    void aMembraneIsCrossedAtItsRate() {
        Model model = Model.builder()
                .diffusivity("0.5")
                .porosity("0.25")
                .membraneAt(0, 0.2)
                .start(-0.3)
                .horizon(1)
                .build();
        double[] crossed = Arrays.stream(draws(model)).map(x -> x > 0 ? 1 : 0).toArray();
        Fit.assertBoundedMean(crossed, absorbedBy(1, 0.3, 2 * 2 * 0.2 / 0.25) / 2, "crossings");
    }

    /** A layer of width w and diffusivity 0.3·w has the resistance of the permeability 0.3. */
    @Test
    void aMembraneIsTheLimitOfAThinLayer() {
        String rest = ", drift = 0.5, lower = {at = -1, kind = reflecting}, start = -0.3, horizon = 1";
        String membrane = "interfaces = [{at = 0, permeability = 0.3}], diffusivity = [1, 2]" + rest;
        DoubleFunction<SolvedLaw> layer = width -> Models.solvedLaw(
                "interfaces = [{at = 0}, {at = %s}], diffusivity = [1, %s, 2]".formatted(width, 0.3 * width)
                        + rest.replace("0.5", "[0.5, 0, 0.5]"));
        double limit = Models.solvedLaw(membrane).cdf(-0.2);
        double coarse = layer.apply(1e-2).cdf(-0.2) - limit;
        SolvedLaw thin = layer.apply(1e-4);
        assertThat((thin.cdf(-0.2) - limit) / coarse)
                .as("the error is in proportion to the width")
                .isBetween(0.009, 0.011);
        Fit.assertLaw(draws(Model.parse(membrane)), Fit.grid(-0.9, 4, 49), thin::cdf);
    }

    @Test
    void aMembraneOfNoPermeabilityKeepsEachSideItsShare() {
        double[] draws = draws(Model.builder()
                .diffusivity("1", "5")
                .membraneAt(0, 0)
                .uniformStart(-1, 3)
                .horizon(1)
                .build());
        Fit.assertBoundedMean(Arrays.stream(draws).map(x -> x < 0 ? 1 : 0).toArray(), 0.25, "the lower side");
    }

    /** The Cameron-Martin formula, E exp(−∫W²/2) = (cosh t)^(−1/2). */
    @Test
    void killingThatVariesGivesItsTimeOfDeath() {
        DrawStream stream = Model.builder().sigma("1").killing("x^2/2").start(0).horizon(3).build().sampler().stream(1);
        double[] times = Fit.sample(DRAWS, stream, path -> path.exitTime().orElse(4));
        Fit.assertLaw(times, Fit.grid(0.1, 3, 29), t -> 1 - 1 / Math.sqrt(Math.cosh(t)));
    }

    /** The three models are drawn by the zigzag, by moves and, since the last rate seems to vary, by thinning. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "killing = 2",
                "killing = 2, interfaces = [{at = 0.1}, {at = 0.3}]",
                "killing = \"2 + 0*x\", interfaces = [{at = 0.1}, {at = 0.3}]"
            })
    void aPathStaysWhereItDied(String keys) {
        DrawStream stream =
                Model.parse(keys + ", sigma = 1, start = 0, times = [0.3], horizon = 20").sampler().stream(1);
        double[] places = Fit.sample(DRAWS, () -> {
            double x = stream.next();
            assertThat(stream.exitBy()).contains("killed");
            assertThat(stream.position(0) == x).isEqualTo(stream.exitTime().orElseThrow() <= 0.3);
            return x;
        });
        Fit.assertLaw(places, Fit.grid(-3, 3, 60), x -> x < 0 ? Math.exp(2 * x) / 2 : 1 - Math.exp(-2 * x) / 2);
    }

    /** Both are skew Brownian motion with β = (0.5·2 − 0.1·0.5)/(0.5·2 + 0.1·0.5). */
    @ParameterizedTest
    @CsvSource({"RETROSPECTIVE, 0", "EULER, 0.01", "RANDOM_WALK, 0.1"})
    void theOtherMethodsTakePorosity(Method method, double step) {
        Function<String, double[]> draws = keys -> {
            Model model = Model.parse(keys + ", start = -0.3, horizon = 1");
            return Fit.sample(200, (step == 0 ? model.sampler(method) : model.sampler(method, step)).stream(1)::next);
        };
        assertThat(draws.apply("interfaces = [{at = 0}], diffusivity = [0.5, 2], porosity = [0.1, 0.5]"))
                .containsExactly(
                        draws.apply("interfaces = [{at = 0, beta = \"0.95/1.05\"}], sigma = [1, 2]"), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            diffusivity = 1, porosity = -0.3                                       | model:2: porosity: this must be greater than 0
            diffusivity = 1, porosity = 2 - x                                      | model:2: porosity: this is -
            diffusivity = 1, porosity = step(x)                                    | porosity: this is 0 at x = 0
            diffusivity = 1, retardation = "-1 - x^2"                              | retardation: this is -
            sigma = 1, killing = -1                                                | model:2: killing: this must be at least 0
            sigma = 1, killing = "(x - 0.5)^2 - 1e-6"                              | model:2: killing: this is -
            sigma = 1, killing = "1/abs(x)"                                        | killing: near x = 0 the rate grows without bound
            sigma = 1, lower = {at = 0, kind = reactive, rate = -1}                | model:2: lower.rate: this must be at least 0
            sigma = 1, lower = {at = 0, kind = reactive}                           | rate is missing
            sigma = 1, lower = {at = 0, kind = absorbing, rate = 1}                | only a reactive wall has a rate
            a = sqrt(x), lower = {at = 0, kind = reactive, rate = 1}               | a reactive wall needs regular formulas
            diffusivity = 1, interfaces = [{at = 0, permeability = -1}]            | model:2: interfaces.permeability: this must be at least 0
            diffusivity = 1, interfaces = [{at = 1, permeability = 1}]             | the start lies on a membrane
            sigma = 1, interfaces = [{at = 0, permeability = 1}]                   | give diffusivity in place of sigma
            a = 1, potential = x                                                   | give diffusivity in place of a
            sigma = 1, killing = 1, expectations.killed = x                        | skewsim reports a row of this name
            sigma = 1, decay = 1                                                   | did you mean killing?
            sigma = 1, partition = 1                                               | did you mean porosity?
            sigma = 1, velocity = 1                                                | did you mean drift?
            dispersion = 1                                                         | did you mean diffusivity?
            sigma = 1, robin = 1                                                   | did you mean kind = reactive
            sigma = 1, lower = {at = 0, kind = robin}                              | did you mean kind = reactive
            sigma = 1, killing = 1, method = retrospective                         | it takes no killing
            sigma = 1, killing = 1, method = euler, step = 0.1                     | it takes no killing
            diffusivity = 1, interfaces = [{at = 0, permeability = 1}], method = published       | it takes no membrane
            sigma = 1, lower = {at = 0, kind = reactive, rate = 1}, method = euler, step = 0.1   | it takes no reactive wall
            """)
    void aMistakeIsRefusedAtItsLine(String keys, String reason) {
        assertThatThrownBy(() -> Model.parse("start = 1, horizon = 1\n" + keys).sampler())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
