package io.skewsim.internal.compile.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Models;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The {@link ForcingCurves} of a forcing, and the {@link TermTable} that {@link TermTabulator} makes for it, against
 * closed forms. With σ = 2√(1 + t), σ₀ is a constant and σ₀²F = 4(1 + t).
 */
class UnitForcingTest {
    private static final UnitForcing UNIT = unitForcing("sigma = \"2*sqrt(1 + t)\", drift = \"cos(t)*sin(x)\","
            + " killing = \"t*x^2\", upper = {at = \"3 - t^2\", kind = absorbing}, start = 0");
    private static final double SIGMA = Math.sqrt(UNIT.forcing().reference().variance(0, 0));
    private static final Region REGION = UNIT.diffusion().region(0);

    /** The places of the terms in a table: the drift that varies, the rest of the drift, and the killing. */
    private static final int DRIFT = 0;

    private static final int REST = 1;
    private static final int KILLING = 2;

    private static UnitForcing unitForcing(String keys) {
        Equation equation = Models.equation(keys + ", horizon = 1");
        return Domain.of(equation, 1).epochs().get(0).unitForcing().orElseThrow();
    }

    private record Reading(double integral, double value, double slope) {}

    private static Reading read(TermTable table, int term, double y) {
        double[][] read = new double[3][3];
        table.read(y, read[0], read[1], read[2]);
        return new Reading(read[0][term], read[1][term], read[2][term]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.41, 0.99})
    void theWeightsAndTheWallAreThoseOfTheIntrinsicTime(double t) {
        ForcingCurves weights = UNIT.curves();
        TimeCurves curves = weights.curves();
        double factor = 4 * (1 + t) / (SIGMA * SIGMA);
        assertThat(curves.at(0, t)).isCloseTo(Math.cos(t) / factor, within(1e-10));
        assertThat(curves.at(1, t)).isCloseTo(t / factor, within(1e-10));
        assertThat(curves.at(weights.slowness(), t)).isCloseTo(1 / factor, within(1e-10));
        assertThat(curves.at(weights.speed(Side.UPPER), t)).isCloseTo(-2 * t / SIGMA / factor, within(1e-10));

        int cell = curves.cellAt(t);
        double u = 2 * curves.intrinsicTimeAt(cell, t) / curves.length(cell) - 1;
        assertThat(weights.wall(Side.UPPER, cell, u) - REGION.toY(0)).isCloseTo((3 - t * t) / SIGMA, within(1e-10));
        double slopeOfTheKilling = SIGMA * SIGMA / (4 * (1 + t) * (1 + t)) / factor;
        assertThat(slopeOfTheKilling).isBetween(weights.slopes(cell)[2] - 1e-9, weights.slopes(cell)[3] + 1e-9);
    }

    /** In y = x/σ₀, sin x becomes sin(x)/σ₀, with the slope cos x and the integral −cos(x)/σ₀². */
    @ParameterizedTest
    @ValueSource(doubles = {-7.3, -0.4, 2.9})
    void theTableHasTheTermsAtUnitDiffusion(double x) {
        TermTable table = UNIT.tables().get(0);
        Reading drift = read(table, DRIFT, REGION.toY(x));
        assertThat(drift.value()).isCloseTo(Math.sin(x) / SIGMA, within(1e-9));
        assertThat(drift.slope()).isCloseTo(Math.cos(x), within(1e-8));
        assertThat(drift.integral() - read(table, DRIFT, REGION.toY(0)).integral())
                .isCloseTo((1 - Math.cos(x)) / (SIGMA * SIGMA), within(1e-9));
        assertThat(read(table, REST, REGION.toY(x)).value()).isCloseTo(0, within(1e-9));
        assertThat(read(table, KILLING, REGION.toY(x)).value()).isCloseTo(x * x, within(1e-9));
    }

    /** For x from −4 to 1, the slope cos x takes all values in [−1, 1], and the killing x² all in [0, 16]. */
    @Test
    void theBoundsOfTheTableEncloseItsTerms() {
        double[] bounds = new double[6];
        UNIT.tables().get(0).enclose(REGION.toY(-4), REGION.toY(1), bounds);
        assertThat(bounds[2 * DRIFT]).isBetween(-1.05, -1 + 1e-8);
        assertThat(bounds[2 * DRIFT + 1]).isBetween(1 - 1e-8, 1.05);
        assertThat(bounds[2 * KILLING]).isBetween(-0.5, 1e-9);
        assertThat(bounds[2 * KILLING + 1]).isBetween(16.0, 25.0);
    }

    /** With σ = √x, y = 2√x, so the term x of the drift is √x = y/2. The rest is the pole, which the table leaves out. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.7, 4})
    void besideASingularEndTheTableGoesByTheDistanceFromIt(double y) {
        TermTable table = unitForcing(
                        "sigma = \"sqrt(x)\", drift = \"0.2 + sin(t)*x\", lower = {at = 0, kind = reflecting}, start = 0.2")
                .tips()
                .get(Side.LOWER);
        assertThat(read(table, DRIFT, y).value()).isCloseTo(y / 2, within(1e-8));
        assertThat(read(table, REST, y).value()).isCloseTo(0, within(1e-8));
    }
}
