package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.SamplingPlan;
import java.nio.file.Path;
import java.util.function.DoublePredicate;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models at hostile scales that have a right value, and the refusals of those that have none. */
@Slow
class FaultsTest {
    private static Model fault(String name) {
        return Model.read(Path.of("src/test/resources/faults", name + ".conf"));
    }

    private static void assertShare(Model model, int count, DoublePredicate event, double expected) {
        DrawStream stream = model.sampler().stream(1);
        Fit.assertBoundedMean(Fit.sample(count, () -> event.test(stream.next()) ? 1 : 0), expected, "the event");
    }

    /** With a = 1 below and 3 above, β = (√3 − 1)/(√3 + 1) at unit diffusion. */
    @Test
    void aStepNarrowerThanRoundingIsAnInterface() {
        double skewness = (Math.sqrt(3) - 1) / (Math.sqrt(3) + 1);
        double above = 1 - new SkewBrownianMotion(skewness, 0).cdf(1, -0.3, 0);
        assertThat(above).isCloseTo(0.484, within(5e-4));
        assertShare(fault("steep-step"), 1_000_000, x -> x >= 0, above);
    }

    /** The drift's integral across the step is 0, so the interface has no skewness, and only the drift jumps there. */
    @Test
    void aStepInTheDriftNarrowerThanRoundingIsAnInterface() {
        Model steep = Model.parse("drift = \"-0.5 - 1.5*tanh(1e20*x)\", sigma = 1, start = 0.5, horizon = 1");
        assertThat(new Reference("two-valued-drift").pValue(Fit.sample(300_000, steep.sampler().stream(1)::next)))
                .isGreaterThan(Fit.LEVEL);
    }

    @Scaled
    @Test
    void aWallNearAPoleKeepsItsDistance() {
        assertShare(
                fault("wall-near-a-pole"), SampleSize.draws(100_000), x -> x < 0.5, Math.log(0.3) / Math.log(1e-20));
    }

    /** A Bessel process of dimension δ from y is at 0 by t if a Gamma(1 − δ/2) variate passes y²/2t. */
    @Scaled
    @Test
    void cevAndCirWithAWallByThePoleAreAbsorbedAsAtIt() {
        double cev = Math.pow(2.1, 1.5) / 1.125;
        assertShare(
                fault("endless-trial"),
                SampleSize.draws(1_000_000),
                x -> x == 1e-6,
                GammaDistribution.of(1.0 / 3, 1).survivalProbability(cev * cev / 2));
        // Y = 4√X is a Bessel process of dimension 1.28, shrunk by e^(−t) and on the clock (e^(2t) − 1)/2.
        assertShare(
                fault("endless-trial-2"),
                SampleSize.draws(50_000),
                x -> x == 1e-30,
                GammaDistribution.of(0.36, 1).survivalProbability(16 * 0.05 / Math.expm1(2)));
    }

    @Test
    void interfacesAHairApartAreOneAndEachKeepsItsLocalTime() {
        Fit.assertLaw(
                Fit.sample(1_000_000, fault("rare-endless-draw").sampler().stream(1)::next),
                Fit.grid(-4, 4, 80),
                NormalDistribution.of(0, 1)::cumulativeProbability);
        // The speed density is 1, 3 and 1 in turn, so each local time is twice Brownian motion's, whose mean is √(2/π).
        DrawStream stream = Model.parse(
                "interfaces = [{at = 0, beta = 0.5}, {at = 1e-15, beta = -0.5}], sigma = 1, start = 0, horizon = 1")
                .withLocalTime()
                .sampler()
                .stream(1);
        for (int boundary : new int[] {0, 1}) {
            Fit.assertMean(
                    Fit.sample(200_000, stream, path -> path.localTime(0, boundary)), 2 * Math.sqrt(2 / Math.PI));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", upper = {at = 50, kind = reflecting}"})
    void anExitTimeKeepsItsDigitsUnderAVastHorizon(String secondWall) {
        DrawStream stream =
                Model.parse("sigma = 1, start = 1, horizon = 1e30, lower = {at = 0, kind = absorbing}" + secondWall)
                        .sampler()
                        .stream(1);
        double[] times =
                Fit.sample(50_000, () -> stream.next() == 0 ? stream.exitTime().orElseThrow() : 1e30);
        Fit.assertLaw(times, Fit.grid(0.1, 20, 100), t -> Erfc.value(1 / Math.sqrt(2 * t)));
    }

    @Test
    void anEarlyPositionKeepsItsDigitsUnderAVastDrift() {
        DrawStream stream =
                Model.parse("drift = -1e15, sigma = 1, start = 0, horizon = 1, times = [1e-12]").sampler().stream(1);
        double[] noise = Fit.sample(50_000, stream, path -> (path.position(0) + 1e3) * 1e6);
        Fit.assertLaw(noise, Fit.grid(-3, 3, 30), NormalDistribution.of(0, 1)::cumulativeProbability);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start = 0.8, sigma = "2 + tanh(1e20*(x - 1))"                                 | near x = 1 the noise
            start = 0.8, sigma = 1, drift = "1e20*step(x - 1)*step(1 - 1e20*(x - 1))"     | near x = 1 the formulas
            start = 0.8, a = "1 - 0.9999999999999*step(x - 1)*step(1 - x)"                | near x = 1 the formulas
            start = 2, sigma = 1, drift = "0.5/(x - 1)", lower = {at = 1.000000000001, kind = absorbing} | near x = 1.000000000001
            start = 1e20, sigma = 1                                                       | near x = 1e20 the noise
            start = 0, sigma = 1, times = [1e-30]                                         | times: the first time
            """)
    void whatDoublesCannotHoldIsRefusedAtItsPlace(String keys, String place) {
        assertThatThrownBy(() -> Model.parse(keys + ", horizon = 1").sampler())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(place);
    }

    /** In Y the second layer is 1e-17 wide and entered with probability 1e-17, which makes a leak and not a wall. */
    @Test
    void aBetaThatRoundsToOneIsNotTakenForAWall() {
        ModelFile.Request request = Models.request(
                "interfaces = [{at = 0}], sigma = [1, 1e17], upper = {at = 1, kind = absorbing}, start = -0.3, horizon = 1");
        assertThatThrownBy(() -> SamplingPlan.of(request, 100_000)).hasMessageContaining("hopeless");
    }

    @Large
    @ParameterizedTest
    @ValueSource(
            strings = {
                "drift = \"x^2\", sigma = 1",
                "drift = \"-1/x^2\", sigma = 1",
                "drift = 0.2, sigma = \"x^0.3\", lower = {at = 0, kind = reflecting}",
                "drift = \"sin(1e6*x)\", sigma = 1",
                "drift = \"1e6*x\", sigma = 1, upper = {at = 1e3, kind = absorbing}",
                "diffusivity = [1, 1e-12, 1], interfaces = [{at = 1}, {at = 1.000000000001}]"
            })
    void aRefusalThatOffersAnotherModelSaysThatItIsOne(String keys) {
        ModelFile.Request request = Models.request(keys + ", start = 1, horizon = 1");
        assertThatThrownBy(() -> SamplingPlan.of(request, 100_000))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("changes the law");
    }
}
