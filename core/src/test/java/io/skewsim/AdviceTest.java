package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.internal.sampling.SamplingPlan;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Messages name the true cause, and say what their advice does to the law. */
@Slow
class AdviceTest {
    private static final long TRIAL_WORK = 300_000;
    private static final String ESCAPE = ", diffusivity = 1, lower = {at = -3, kind = reflecting},"
            + " upper = {at = 3, kind = absorbing}, start = -3, horizon = inf";

    private static SamplingPlan plan(String keys) {
        return SamplingPlan.of(Models.request(keys), TRIAL_WORK);
    }

    @Test
    void theLayerInWhichTheMovesAreMadeIsBlamed() {
        SamplingPlan liner = plan("""
                interfaces = [{ at = 0 }, { at = 0.0015 }, { at = 0.7515 }]
                diffusivity = [1e-6, 3e-13, 4e-10, 6e-10], porosity = [1, 100, 0.35, 0.3], retardation = [1, 1, 2, 1.5]
                lower = { at = -1, kind = reflecting }, upper = { at = 1.7515, kind = absorbing }
                start = { uniform = [-1, 0] }, horizon = 3e8""");
        assertThat(liner.adviceOnCost().orElseThrow())
                .contains("the layer from -1 to 0", "changes the law")
                .doesNotContain("cheaper", "permeability");
        assertThat(liner.costCaveat()).isEmpty();
    }

    @Test
    void aMembraneIsCalledCheaperOnlyIfItIs() {
        String rest = ", start = 0.8, horizon = 1";
        SamplingPlan layer = plan("interfaces = [{at = 1}, {at = 1.0005}], diffusivity = [1, 0.001, 1]" + rest);
        assertThat(layer.adviceOnCost().orElseThrow()).contains("permeability = 2 }", "cheaper", "changes the law");
        assertThat(plan("interfaces = [{at = 1.00025, permeability = 2}], diffusivity = 1" + rest)
                        .secondsPerDraw())
                .isLessThan(layer.secondsPerDraw() / 2);
        assertThat(plan("interfaces = [{at = 1, permeability = 300}], diffusivity = 1" + rest)
                        .adviceOnCost()
                        .orElseThrow())
                .contains("the membrane at x = 1")
                .doesNotContain("cheaper");
    }

    @Test
    void aTrialThatRunsOutBehindABarrierGivesALowerBound() {
        SamplingPlan plan = plan("potential = \"8*exp(-x^2)\"" + ESCAPE);
        assertThat(plan.costCaveat().orElseThrow()).contains("lower bound");
        assertThat(plan.adviceOnCost().orElseThrow()).contains("a barrier of about 8 kT");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        potential = "20*exp(-x^2)"
        drift = "40*x*exp(-x^2)"
        potential = "U(x)", tables.U = {x = [-3, -1, 0, 1, 3], y = [0, 1, 20, 1, 0]}
        potential = "U(x)", tables.U = {x = [-3, -1, 0, 1, 3], y = [0, 7, 20, 7, 0], interpolation = step}
        """)
    void aHopelessBarrierIsCalledOne(String keys) {
        assertThatThrownBy(() -> plan(keys + ESCAPE))
                .hasMessageContainingAll("hopeless", "a barrier of about 20 kT", "changes the law")
                .hasMessageNotContaining("thin");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        diffusivity = 1, potential = "-x^4"                     | m:1: potential: the process can explode
        diffusivity = 1, potential = "-1/x"                     | m:1: potential: the process can reach a singularity
        diffusivity = 1, porosity = "sqrt(x)"                   | m:1: porosity: the process can reach a singularity
        diffusivity = 1, potential = "1e10*(x > 2)"             | m:1: potential: at x = 2
        drift = "0.1*(0.03 - x)", sigma = 1, killing = x        | A wall where it is 0, or max(rate, 0), changes the law
        """)
    void aRefusalNamesAKeyOfTheModelAndWhatItsCureDoes(String keys, String message) {
        assertThatThrownBy(() -> plan(keys + ", start = 1, horizon = 1")).hasMessageContaining(message);
    }

    /** In a closed vessel (Danckwerts) the residence time has the mean LR/v, and the relative variance 2/Pe − 2(1 − e^−Pe)/Pe². */
    @Test
    void aFreeOutletIsTheReactiveWallThatItsRefusalGives() {
        String column = "diffusivity = 1, drift = 3, retardation = 2, porosity = 0.4, start = 0,"
                + " lower = {at = 0, kind = reflecting}, horizon = 99, upper = {at = 1, kind = ";
        assertThatThrownBy(() -> plan(column + "open}")).hasMessageContainingAll("free outlet", "rate = 1.5,");
        DrawStream stream = Model.parse(column + "reactive, rate = 1.5}").sampler().stream(1);
        double[] times =
                Fit.sample(100_000, stream, path -> 1.5 * path.exitTime().orElseThrow());
        Fit.assertMean(times, 1);
        Fit.assertMean(Arrays.stream(times).map(t -> (t - 1) * (t - 1)).toArray(), 2.0 / 3 + 2 * Math.expm1(-3) / 9);
    }
}
