package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.start.StartPiece;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stationary start holds every well, or says that it may not. */
class WellsTest {
    private static final String REST = ", start = stationary, horizon = 1";

    private static StartLaw start(String keys) {
        return StartLaw.of(Models.equation(keys + REST), Mesh.NEGLIGIBLE);
    }

    @Test
    void theDrawsFillTwoWellsThatAJumpParts() {
        Model model = Model.parse("diffusivity = 1, potential = \"ifelse(x < 25, x^2/2, (x - 30)^2/2)\"" + REST);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] draws = Fit.sample(100_000, model.sampler().stream(1)::next);
        Fit.assertLaw(
                draws,
                Fit.grid(-3, 33, 72),
                x -> (normal.cumulativeProbability(x) + normal.cumulativeProbability(x - 30)) / 2);
        Fit.assertMean(draws, 14.999999);
    }

    /** Each well is Gaussian, so its mass is its height times its width. */
    @Large
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        diffusivity = 1, potential = "ifelse(x < 50, x^2/2, (x - 60)^2/2)"                      | 50   | 0.5
        diffusivity = 1, potential = "min(x^2/2, 5e3*(x + 700)^2)"                              | -300 | 0.990099009901
        diffusivity = 1, potential = "x^2/2", porosity = "ifelse(x < 15, 1, 3*exp(30*x - 450))" | 15   | 0.75
        diffusivity = 1, drift = "ifelse(x < 15, -x, 30 - x)", retardation = "ifelse(x < 15, 1, 4)" | 15 | 0.8
        sigma = 1, drift = "-x*(x - 50)*(x - 100)/1000"                                         | 50   | 0.5
        sigma = "ifelse(x < 20, 1, 2)", drift = "ifelse(x < 20, -x, 4*(40 - x))"                | 20   | 0.2
        sigma = "hypot(1, x)", drift = "hypot(1, x)*(20*(asinh(x) > 10) - asinh(x))", calculus = stratonovich | 11013 | 0.5
        a = "ifelse(x < 20, 1, 2)", drift = "ifelse(x < 20, -x, 2*(40 - x))"                    | 20   | 0.5
        """)
    void aFarWellHasItsShare(String keys, double barrier, double shareAbove) {
        StartLaw start = start(keys);
        double above = start.pieces().stream()
                .filter(piece -> piece.span().middle() > barrier)
                .mapToDouble(StartPiece::mass)
                .sum();
        assertThat(above / start.mass()).isCloseTo(shareAbove, within(1e-8));
        assertThat(start.cautions()).isEmpty();
    }

    /** The second well is a thousandth as wide as the first, and deeper by far. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "diffusivity = 1, potential = \"x^2/2 - 1400*exp(-1e3*(x - 50)^2)\"",
                "a = 2, drift = \"-x - 2.8e6*(x - 50)*exp(-1e3*(x - 50)^2)\""
            })
    void aNarrowSmoothWellIsNotSteppedOver(String keys) {
        assertThat(start(keys).support().lower()).isBetween(49.9, 50.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sigma = 1, drift = \"-x*(2 + sin(x))\"",
                "sigma = \"0.1*sqrt(x)\", drift = \"2*(0.5 - x)\"",
                "sigma = \"0.5*x\", drift = \"-x*log(x)\"",
                "sigma = \"ifelse(x < 20, 1, 2)\", drift = -x",
                "diffusivity = 1, potential = \"x^4 - 2*x^2\"",
                "diffusivity = 1, potential = \"cosh(x - 30) + sin(x)/x\"",
                "diffusivity = 1, porosity = \"x^2\", potential = \"(x^2 - 100)^2\""
            })
    void anOrdinaryLawNeedsNoWarning(String keys) {
        assertThat(start(keys).cautions()).isEmpty();
    }

    /** A drift that no enclosure resolves far out, an end that holds all the mass, a plateau without end, and two poles. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sigma = 1, drift = \"-sign(x) + 2*sin(x)\"",
                "sigma = \"0.1*sqrt(x)\", drift = \"x*(10 - x)\"",
                "diffusivity = 1, potential = \"300*(1 - exp(-x))^2\"",
                "diffusivity = 1, potential = \"(x - 5)^2/9 + 1/(x - 5)^2\"",
                "diffusivity = 1, potential = \"(x - 5)^2/9 - log((x - 5)^2)\""
            })
    void whatCannotBeBoundedHasAWarning(String keys) {
        assertThat(start(keys).cautions()).isNotEmpty().allMatch(text -> text.contains("leaves out all"));
    }

    @Test
    void wellsThatDoublesCannotWeighAreRefused() {
        assertThatThrownBy(() -> start("diffusivity = 1, potential = \"min(x^2, (x - 2e5)^2)\""))
                .hasMessageContainingAll("start: the stationary", "x = 2");
    }
}
