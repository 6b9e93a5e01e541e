package io.skewsim.internal.sampling.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Method;
import io.skewsim.Models;
import io.skewsim.SamplingException;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.formula.parse.Names;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Runs;
import io.skewsim.internal.summary.Summary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The walk's two seams, shown with an event and an observer that the product does not have. Brownian motion that is reset to 0 at
 * the rate r has at any time run for an exponential time since its last reset, so its law is Laplace's with the scale 1/√(2r). At
 * rT = 20 the paths that were never reset, 2e-9 of them, do not show.
 */
class PoissonResetTest {
    private static final int DRAWS = 20_000;
    private static final double RATE = 2;
    private static final double HORIZON = 10;
    private static final String BROWNIAN = "sigma = 1, start = 0, horizon = 10, method = walk, ";
    private static final LaplaceDistribution LAPLACE = LaplaceDistribution.of(0, 1 / Math.sqrt(2 * RATE));
    private static final double[] CUTS = Fit.grid(-3, 3, 60);

    private static SamplingPlan resetting(String model, double target, boolean byZigzag) {
        SamplingPlan plain = Models.plan(model);
        RunSettings settings = plain.request().settings();
        WalkSampler walk = WalkSampler.of(plain.domain(), settings.timesAfterTheStart(), settings.extremes())
                .with(new PoissonReset(RATE, target));
        PathSampler sampler = byZigzag ? walk.byZigzag(1e5).result().orElseThrow() : walk;
        return new SamplingPlan(
                plain.request(),
                plain.domain(),
                plain.diffusion(),
                new SamplingPlan.Choice(Method.WALK, sampler, plain.choice().cost(), Optional.empty()),
                plain.reason(),
                plain.recording().with(new PoissonReset.Count()));
    }

    private static SamplingPlan resetting(String model) {
        return resetting(model, 0, false);
    }

    /** The same draws on every call. */
    private static double[] sample(SamplingPlan plan, Function<DrawBatch, double[]> column) {
        double[] values = new double[DRAWS];
        DrawBatch batch = new DrawBatch(DrawSource.of(plan), 0, DRAWS, Draws.UNCANCELLED);
        while (batch.advance()) {
            System.arraycopy(column.apply(batch), 0, values, (int) batch.first(), batch.size());
        }
        return values;
    }

    private static double[] positions(SamplingPlan plan) {
        return sample(plan, batch -> batch.positions[batch.positions.length - 1]);
    }

    private static double[] column(SamplingPlan plan, String name, int time) {
        return sample(plan, batch -> batch.column(name, time));
    }

    @Test
    void brownianMotionWithResetsHasLaplacesLaw() {
        Fit.assertLaw(positions(resetting(BROWNIAN)), CUTS, LAPLACE::cumulativeProbability);
    }

    @Test
    void theCountIsPoissonAtEveryTime() {
        SamplingPlan plan = resetting(BROWNIAN + "times = [0, 2]");
        assertThat(column(plan, PoissonReset.NAME, 0)).containsOnly(0);
        assertPoisson(column(plan, PoissonReset.NAME, 1), 2 * RATE);
        assertPoisson(column(plan, PoissonReset.NAME, 2), HORIZON * RATE);
    }

    private static void assertPoisson(double[] counts, double mean) {
        Fit.assertLaw(
                counts, Fit.grid(0, 50, 50), n -> PoissonDistribution.of(mean).cumulativeProbability((int) n));
    }

    @Test
    void theTallyReportsTheNewColumnAfterTheReleasedOnes() {
        Summary summary = Runs.of(resetting(BROWNIAN + "extremes = true"), 0, DRAWS);
        assertThat(summary.observables().names()).containsExactly("maximum", "minimum", PoissonReset.NAME);
        Summary.Estimate count = summary.estimates(0).get(2);
        double error = Math.sqrt(RATE * HORIZON / DRAWS);
        assertThat(count.value()).isCloseTo(RATE * HORIZON, within(Fit.Z * error));
    }

    /**
     * Each excursion goes up with the chance 0.8. The mean local time is the integral of the symmetric density at 0, which is
     * e^(−rt)/√(2πt) + √(r/2)·erf √(rt).
     */
    @ParameterizedTest(name = "by zigzag: {0}")
    @ValueSource(booleans = {false, true})
    void resetsCombineWithAnInterfaceAndItsLocalTime(boolean byZigzag) {
        SamplingPlan plan = resetting(BROWNIAN + "interfaces = [{at = 0, beta = 0.6}], local_time = true", 0, byZigzag);
        Fit.assertLaw(
                positions(plan),
                CUTS,
                x -> x < 0 ? 0.4 * LAPLACE.cumulativeProbability(x) : 1 - 1.6 * LAPLACE.survivalProbability(x));
        Fit.assertMean(column(plan, "local_time_1", 0), HORIZON * Math.sqrt(RATE / 2) + 0.5 / Math.sqrt(2 * RATE));
    }

    /** The noise is 2 until t = 1, which is forgotten by the horizon. */
    @Test
    void resetsCombineWithTheOtherEvents() {
        SamplingPlan plan = resetting("sigma = \"1 + (t < 1)\", killing = 0.1, start = 0, horizon = 10");
        double[] exitTimes = sample(plan, batch -> batch.exitTimes);
        double[] positions = positions(plan);
        Fit.assertLaw(exitTimes, Fit.grid(0, HORIZON, 20), t -> -Math.expm1(-0.1 * t));
        Fit.assertMean(column(plan, PoissonReset.NAME, 0), RATE * -Math.expm1(-0.1 * HORIZON) / 0.1);
        double[] alive = IntStream.range(0, DRAWS)
                .filter(k -> exitTimes[k] > HORIZON)
                .mapToDouble(k -> positions[k])
                .toArray();
        Fit.assertLaw(alive, CUTS, LAPLACE::cumulativeProbability);
    }

    /** The mean m solves m′ = cos t − rm. */
    @Test
    void resetsCombineWithAForcing() {
        double mean = (RATE * Math.cos(HORIZON) + Math.sin(HORIZON)) / (RATE * RATE + 1);
        Fit.assertMean(positions(resetting(BROWNIAN + "drift = \"cos(t)\"")), mean);
    }

    /**
     * Killed at the rate k, a path that starts at 0 and is reset to 0.5 gets to a level m above that before its first reset or its
     * death with the chance u(0), where u(x) = e^(−(m − x)√(2(r + k))). Otherwise it starts again with the chance r/(r + k). For a lower
     * level, a reset itself passes it.
     */
    @Test
    void theMaximumIsKeptAcrossResetsAndCountsThem() {
        double killing = 2;
        double again = RATE / (RATE + killing);
        double decay = Math.sqrt(2 * (RATE + killing));
        SamplingPlan plan = resetting(BROWNIAN + "killing = 2, extremes = true", 0.5, false);
        Fit.assertLaw(column(plan, "maximum", 0), Fit.grid(0.05, 3, 59), m -> {
            double fromTarget = Math.min(1, Math.exp(-decay * (m - 0.5)));
            double everFromTarget = fromTarget / (1 - again * (1 - fromTarget));
            return -Math.expm1(-decay * m) * (1 - again * everFromTarget);
        });
    }

    /**
     * The target is the singular end itself. The mean m solves m′ = 1/4 + (cos t − r)·m.
     */
    @Test
    void aResetIntoATipUnderAForcingGoesOnFromThere() {
        SamplingPlan plan =
                resetting("sigma = \"sqrt(x)\", drift = \"0.25 + x*cos(t)\", lower = {at = 0, kind = reflecting},"
                        + " start = 0, horizon = 2");
        double mean = Fit.integral(s -> 0.25 * Math.exp(Math.sin(2) - Math.sin(s) - RATE * (2 - s)), 0, 2, 4);
        Fit.assertMean(positions(plan), mean);
    }

    @Test
    void anExpectationReadsTheNewColumnByItsName() {
        Names names = new Names(
                "x",
                "t",
                0,
                Set.of(),
                name -> 0,
                Set.of(),
                name -> null,
                new Names.Columns(PoissonReset.NAME::equals, List.of()),
                Names.Inputs.PATH);
        SamplingPlan plan = resetting(BROWNIAN);
        Observables observables =
                Observables.of(Map.of("f", FormulaParser.parse("x + 2*resets", names)), plan.recording());
        DrawBatch batch = DrawSource.of(plan).trial(3);
        batch.advance();
        double[] values = observables
                .values(0, 0, batch, observables.newStack(batch.capacity()))
                .orElseThrow();
        for (int k = 0; k < 3; k++) {
            assertThat(values[k]).isEqualTo(batch.positions[0][k] + 2 * batch.column(PoissonReset.NAME, 0)[k]);
        }
    }

    @Test
    void aJumpOutOfTheWorkingRangeStopsTheRun() {
        SamplingPlan plan = resetting(BROWNIAN, 1000, false);
        assertThatThrownBy(() -> positions(plan))
                .isInstanceOf(SamplingException.class)
                .hasMessageContaining("range");
    }
}
