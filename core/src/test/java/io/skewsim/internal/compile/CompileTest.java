package io.skewsim.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Large;
import io.skewsim.Model;
import io.skewsim.Models;
import io.skewsim.Parts;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables against formulas that are worked out by hand. */
class CompileTest {
    private static Mesh mesh(String keys) {
        return Mesh.of(Models.equation(keys + ", horizon = 1"), 1, Mesh.NEGLIGIBLE);
    }

    /** With σ = √(1 + x²), Y = asinh X, and the drift sin x becomes b = sin(sinh y)/cosh y − tanh(y)/2. */
    @Test
    void thePolynomialsAreTheFormulasAndTheirBoundsHoldThem() {
        Region region = Parts.diffusion(
                        mesh(
                                "drift = sin(x), sigma = \"sqrt(1 + x^2)\", start = 0, lower = {at = -9, kind = absorbing}, upper = {at = 9, kind = absorbing}"))
                .region(0);
        DoubleUnaryOperator drift = y -> Math.sin(Math.sinh(y)) / Math.cosh(y) - Math.tanh(y) / 2;
        Region.View view = region.view(0, 0);
        for (double y : Fit.grid(-2.8, 2.8, 97)) {
            double b = drift.applyAsDouble(y);
            double slope = Math.cos(Math.sinh(y))
                    - Math.sin(Math.sinh(y)) * Math.tanh(y) / Math.cosh(y)
                    - 0.5 / Math.pow(Math.cosh(y), 2);
            assertThat(region.toX(y)).isCloseTo(Math.sinh(y), within(1e-11));
            assertThat(region.toY(Math.sinh(y))).isCloseTo(y, within(1e-11));
            assertThat(region.drift(y)).isCloseTo(b, within(1e-11));
            assertThat(view.potential(y)).isCloseTo(Fit.integral(drift, 0, y, 20), within(1e-11));
            assertThat(view.phi(y)).isCloseTo((b * b + slope) / 2, within(1e-8));
            WeightBounds bounds = view.bounds(y - 0.03, y + 0.05);
            assertThat(bounds.phi().contains((b * b + slope) / 2)).isTrue();
            assertThat(bounds.potential().contains(view.potential(y))).isTrue();
            assertThat(region.driftBounds(new Interval(y - 0.03, y + 0.05)).contains(b))
                    .isTrue();
        }
    }

    /** Brownian motion with drift μ gets to r by time 1 with probability Φ(μ − r) + e^(2μr) Φ(−μ − r). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3, -3})
    void theEscapeProbabilityIsAboveTheTrueOne(double drift) {
        Junction end = mesh("sigma = 1, start = 0, drift = " + drift).end(Side.UPPER);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double truth = normal.cumulativeProbability(drift - end.x())
                + Math.exp(2 * drift * end.x()) * normal.cumulativeProbability(-drift - end.x());
        assertThat(end.escapeProbability()).isBetween(truth, Mesh.NEGLIGIBLE);
        assertThat(truth).as("the range is not far too wide").isGreaterThan(1e-40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = "2 + tanh(1e20*x)"                                                        | -0.5
            a = "5 + 4*erf(1e12*x)"                                                           | 0.5
            sigma = 1, drift = "atanh(0.3)*1e25*step(x)*step(1e-25 - x)"                      | 0.3
            sigma = 1, interfaces = [{at = 0, beta = 0.5}, {at = 1e-12, beta = 0.5}]          | 0.8
            sigma = 1, interfaces = [{at = 0, beta = 1}, {at = 1e-12, beta = -0.5}]           | 1
            """)
    void aThinFeatureHasTheJumpOfItsScaleFunction(String keys, double skewness) {
        List<Junction> junctions = mesh(keys + ", start = -0.3").junctions();
        assertThat(junctions).hasSize(3);
        assertThat(junctions.get(1))
                .isInstanceOfSatisfying(
                        Junction.TwoSided.class,
                        skew -> assertThat(skew.skewness()).isCloseTo(skewness, within(1e-9)));
    }

    /** However thin, a layer that resists or holds paths is no interface. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = [1, 1e-25, 1]",
                "a = [1, 1e25, 1], upper = {at = 2e-25, kind = absorbing}",
                "sigma = [1, 1e-12, 1]"
            })
    void aMembraneOrATrapStaysALayer(String keys) {
        assertThat(mesh(keys + ", interfaces = [{at = 0}, {at = 1e-25}], start = -0.3")
                        .layers())
                .hasSize(3);
    }

    @Large
    @Test
    void aLayerThatIsSharpInTwoPlacesGetsTwoOriginsAndKeepsItsLaw() {
        String keys =
                "sigma = \"(x*(1 - x))^-2\", lower = {at = 1e-5, kind = absorbing}, upper = {at = 0.99999, kind = absorbing}, start = 0.3";
        UnitDiffusion diffusion = Parts.diffusion(mesh(keys));
        assertThat(diffusion.regionCount()).isEqualTo(2);
        assertThat(diffusion.region(0).toX(diffusion.region(0).toY(2e-5))).isCloseTo(2e-5, within(1e-15));
        assertThat(diffusion.region(1).toX(diffusion.region(1).toY(0.99998))).isCloseTo(0.99998, within(1e-15));
        // X is a martingale.
        Fit.assertBoundedMean(
                Fit.sample(10_000, Model.parse(keys + ", horizon = 1").sampler().stream(1)::next), 0.3, keys);
    }
}
