package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.numeric.Side;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormsTest {
    /** The paper's formula, evaluated by mpmath with 60 digits. */
    @ParameterizedTest
    @CsvSource({
        "0.6, -1.5, 1, 0.2, 0.7, -1.8830928786591951",
        "0.5, 2000, 1, 0, 0.001, -2000011.6358408025",
        "0.5, 2000, 1, -1000, 1000, -0.91893847764913725",
        "0.5, -2000, 1, 0.3, -0.001, -1499692.7853919016",
        "-0.9, 1000, 1, -0.5, 0.2, -94925.50019032967",
        "0.5, 12, 1, 0.1, -0.1, -78.920107868673086",
        "-0.5, 60, 0.25, -3, 2, -184.79194998643475",
    })
    void theLogDensityIsAccurateForStrongDrifts(
            double skewness, double drift, double t, double x, double y, double expected) {
        assertThat(new SkewBrownianMotion(skewness, drift).logDensity(t, x, y))
                .isCloseTo(expected, within(1e-9 + 1e-14 * Math.abs(expected)));
    }

    private static double overTheLine(DoubleUnaryOperator f) {
        return Fit.integral(f, -20, 0, 80) + Fit.integral(f, 0, 20, 80);
    }

    @ParameterizedTest
    @CsvSource({"0.6, -1.5, 0.2", "-0.4, 3, -1", "0, 1, 0.5", "1, -2, 0", "-0.9, -4, 2"})
    void theLawsAreConsistent(double skewness, double drift, double x) {
        SkewBrownianMotion law = new SkewBrownianMotion(skewness, drift);
        assertThat(overTheLine(y -> law.density(0.7, x, y))).isCloseTo(1, within(1e-12));
        assertThat(overTheLine(y -> law.bridgeDensity(0.3, 0.7, x, 0.4, y))).isCloseTo(1, within(1e-12));
        for (double end : new double[] {-1, 0, 0.6}) {
            double below = Fit.integral(y -> law.density(0.7, x, y), -20, Math.min(end, 0), 80)
                    + Fit.integral(y -> law.density(0.7, x, y), 0, Math.max(end, 0), 4);
            assertThat(law.cdf(0.7, x, end)).isCloseTo(below, within(1e-12));
            assertThat(Math.exp(law.logSurvival(0.7, x, end))).isCloseTo(1 - below, within(1e-12));
            assertThat(law.densityWithoutLocalTime(0.7, x, end)
                            + Fit.integral(l -> law.jointDensity(0.7, x, end, l), 0, 20, 80))
                    .isCloseTo(law.density(0.7, x, end), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 2000, 0, -0.002", "0.5, -2000, 0.3, -2100", "-0.9, 1000, -0.5, -0.2", "0.5, 2000, -1000, 990"})
    void theFarTailOfTheDistributionFunctionHasTheDensityAsItsSlope(double skewness, double drift, double x, double y) {
        SkewBrownianMotion law = new SkewBrownianMotion(skewness, drift);
        double slope = (law.logCdf(1, x, y + 1e-5) - law.logCdf(1, x, y - 1e-5)) / 2e-5;
        assertThat(Math.log(slope)).isCloseTo(law.logDensity(1, x, y) - law.logCdf(1, x, y), within(1e-4));
    }

    /** The case z > x > 0 as the paper prints it. */
    @Test
    void theLaplaceTransformIsThePapers() {
        double k = Math.sqrt(2 * 1.3);
        double fromZero = 1.6 / (2 * Math.cosh(k * 0.9) - 0.4 * Math.exp(-k * 0.9));
        double printed = (Math.sinh(k * 0.7) * fromZero + Math.sinh(k * 0.2)) / Math.sinh(k * 0.9);
        assertThat(new SkewHittingTimes(0.6).laplaceTransform(1.3, 0.2, 0.9)).isCloseTo(printed, within(1e-14));
    }

    /** P(M < z) is the density of the process killed at z over that of the free one. */
    @ParameterizedTest
    @CsvSource({"0.6, -0.3, 0.2, 0.7", "-0.5, 0.1, -0.4, 0.5", "0.7, -0.9, -0.6, 0.3"})
    void theBridgeMaximumMatchesTheSolver(double skewness, double start, double end, double level) {
        String killed =
                "sigma = 1, horizon = 1, interfaces = [{at = 0, beta = %s}], start = %s, upper = {at = %s, kind = absorbing}"
                        .formatted(skewness, start, level);
        double survives = Models.solvedLaw(killed).density(end, Side.UPPER);
        SkewHittingTimes law = new SkewHittingTimes(skewness);
        double above = Fit.integral(
                z -> Fit.integral(t -> law.bridgeMaximumDensity(1, start, end, z, t), 0, 1, 60), level, 5, 10);
        assertThat(1 - above)
                .isCloseTo(survives / new SkewBrownianMotion(skewness, 0).density(1, start, end), within(1e-7));
    }
}
