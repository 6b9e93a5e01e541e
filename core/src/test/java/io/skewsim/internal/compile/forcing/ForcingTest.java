package io.skewsim.internal.compile.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.Models;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A {@link Forcing} and its {@link NoiseFactor}, against the formulas that they come from. */
class ForcingTest {
    private static Forcing forcing(String keys) {
        Equation equation = Models.equation(keys + ", start = 0, horizon = 2");
        return new Forcing(equation, new Interval(0, 2), 2);
    }

    private static double sum(Forcing forcing, List<Forcing.Weighted> terms, double t, double x) {
        return terms.stream()
                .mapToDouble(term -> forcing.curves().at(term.curve(), t)
                        * term.term().space().get(0).at(x))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"0, -1.5", "0.37, 0.2", "2, 3"})
    void theTermsAddUpToTheCoefficients(double t, double x) {
        Forcing forcing =
                forcing("sigma = \"exp(-t)*(2 + sin(x))\", drift = \"sin(x - 3*t)\", killing = \"t*x^2 + 1\"");
        assertThat(forcing.curves().at(Forcing.FACTOR, t) * forcing.reference().variance(0, x))
                .isCloseTo(Math.pow(Math.exp(-t) * (2 + Math.sin(x)), 2), within(1e-10));
        assertThat(sum(forcing, forcing.drifts(), t, x)).isCloseTo(Math.sin(x - 3 * t), within(1e-10));
        assertThat(sum(forcing, forcing.killings(), t, x)).isCloseTo(t * x * x + 1, within(1e-10));
    }

    @Test
    void aDriftInProportionToTheVarianceHasAConstantWeight() {
        Forcing forcing = forcing("a = \"1 + t\", drift = \"-(1 + t)*x\"");
        assertThat(forcing.whatVaries()).containsExactly("a varies", "the drift varies");
        assertThat(forcing.varyingDrifts()).isEmpty();
        Equation frozen = new FrozenEquation(forcing).equation();
        assertThat(frozen.drift().get(0).at(3) / frozen.variance(0, 3)).isCloseTo(-3, within(1e-10));
        assertThat(frozen.variance(0, 3) * frozen.horizon())
                .as("the integral of a")
                .isCloseTo(4, within(1e-10));
    }

    @Test
    void itEndsWhereTheWallsMeet() {
        Forcing forcing =
                forcing("sigma = 1, lower = {at = -1, kind = absorbing}, upper = {at = \"2 - 2*t\", kind = absorbing}");
        assertThat(forcing.wallsMeet()).isTrue();
        assertThat(forcing.span().upper()).isCloseTo(1.5, within(1e-8));
    }

    @Test
    void aNoiseThatStaysAboveZeroHasNoFloor() {
        NoiseFactor noise = forcing("a = \"exp(-10*t)\"").noise();
        assertThat(noise.floored().at(2) / noise.floored().at(0)).isCloseTo(Math.exp(-20), withinPercentage(1e-10));
        assertThat(noise.isSilent(2)).isFalse();
    }

    /**
     * F = ct is under the floor ε for the time ε/c, so the floor adds at most ε²/c to the variance 2c. Floors are tried
     * in steps of 4, so the one that is taken adds more than a sixteenth of what it may.
     */
    @ParameterizedTest
    @CsvSource({"0, 1e-12", "-x, 1e-9"})
    void theFloorAddsANegligibleVariance(String drift, double share) {
        NoiseFactor noise = forcing("a = t, drift = " + drift).noise();
        double floor = noise.floored().at(0);
        double slope = noise.floored().at(1);
        assertThat(floor * floor / slope / (2 * slope)).isBetween(share / 16, share);
        assertThat(noise.isSilent(0)).isTrue();
        assertThat(noise.isSilent(0.1)).isFalse();
    }
}
