package io.skewsim.internal.sampling.walk;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.DrawStream;
import io.skewsim.Fit;
import io.skewsim.Model;
import io.skewsim.Models;
import io.skewsim.Parts;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.compile.lamperti.DriftFlow;
import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.walk.interior.MovingFrameMove;
import io.skewsim.internal.sampling.walk.interior.OrnsteinUhlenbeckMove;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.summary.Runs;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Ornstein-Uhlenbeck and moving-frame moves are taken, their bounds hold, and their laws are right. */
class LongMovesTest {
    private static final int DRAWS = 100_000;

    private static SamplingPlan plan(String model) {
        return Models.plan(model + "\nmethod = walk");
    }

    @ParameterizedTest
    @CsvSource({"ornstein-uhlenbeck, 1", "stiff-spring, 1", "quiet-neuron, 15", "exponential-neuron, 200"})
    void aSpeedCaseTakesFewProposals(String name, double most) {
        assertThat(plan(Parts.speedCase(name)).choice().cost().perDraw().get(Work.MOVE_PROPOSALS))
                .isLessThan(1.01 * most);
    }

    @Scaled
    @ParameterizedTest
    @ValueSource(doubles = {-1e4, -1, 3})
    void anAffineDriftGivesItsGaussian(double slope) {
        DrawStream draws =
                Model.parse("drift = \"2 + " + slope + "*x\", sigma = 0.5, start = 1, horizon = 1, times = [0.25]")
                        .sampler()
                        .stream(1);
        double mean = Math.exp(slope) + 2 * Math.expm1(slope) / slope;
        double deviation = 0.5 * Math.sqrt(Math.expm1(2 * slope) / (2 * slope));
        Fit.assertLaw(
                Fit.sample(SampleSize.draws(DRAWS), () -> (draws.next() - mean) / deviation),
                Fit.grid(-4, 4, 40),
                NormalDistribution.of(0, 1)::cumulativeProbability);
    }

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(
                        OrnsteinUhlenbeckMove.class,
                        "drift = \"-20*(x - 1) - 8*(x - 1)^3\", sigma = 0.1, start = 0.9, horizon = 0.5, killing = \"2*x^2\""),
                Arguments.of(
                        OrnsteinUhlenbeckMove.class,
                        "drift = \"1.2 - x\", sigma = 0.03, upper = {at = 1, kind = absorbing}, start = 0, horizon = 1.9, times = [1]"),
                Arguments.of(
                        MovingFrameMove.class,
                        "drift = \"1 + x^2\", sigma = 0.1, upper = {at = 8, kind = absorbing}, start = -1, horizon = 2.2"),
                Arguments.of(
                        MovingFrameMove.class,
                        "drift = \"-1.5 + sin(3*x)\", sigma = \"0.03*(1.3 + cos(x))\", start = 0, horizon = 1, killing = \"x^2\""),
                Arguments.of(
                        MovingFrameMove.class,
                        "tables.v = {x = [0, 0.4, 1, 3], y = [1, 2, 1.2, 0.3]}, drift = \"v(x)\", sigma = 0.02, start = 0.1, horizon = 1"));
    }

    @Scaled
    @ParameterizedTest
    @MethodSource("models")
    void theLawIsTheSolvers(Class<? extends Move> kind, String model) {
        SamplingPlan plan = plan(model);
        assertThat(Parts.of(plan.choice().sampler(), kind)).isNotEmpty();
        Check check = new Check(Runs.of(plan, 0, SampleSize.draws(DRAWS)));
        assertThat(check.solution().error()).isLessThan(1e-7);
        assertThat(check.p()).as("%s", check.worst()).isGreaterThan(Fit.LEVEL);
    }

    /** SqueezesTest holds a bound against its function at one time alone, but a moving frame's bounds serve at all times. */
    @Test
    void aTubeEnclosesTheWeightsAtEveryTime() {
        List<MovingFrameMove> moves = models().flatMap(given ->
                        Parts.of(plan((String) given.get()[1]).choice().sampler(), MovingFrameMove.class).stream())
                .toList();
        assertThat(moves).hasSizeGreaterThan(10);
        for (MovingFrameMove move : moves) {
            DriftFlow.Tube tube = move.flow.tube(move.radius);
            for (double u : Fit.grid(-move.radius, move.radius, 10)) {
                WeightBounds bounds = tube.on(Interval.point(u));
                for (double phase : Fit.grid(-1, 1, 20)) {
                    GirsanovWeight now = new DriftFlow.Instant(move.flow, phase);
                    assertThat(bounds.potential().widened(1e-9).contains(now.potential(u)))
                            .isTrue();
                    assertThat(bounds.phi()
                                    .widened(1e-8 * bounds.phi().magnitude())
                                    .contains(now.phi(u)))
                            .isTrue();
                    assertThat(now.phi(u) + now.killing(u))
                            .isLessThan(
                                    bounds.leastRingRate() + 1e-8 * bounds.phi().magnitude());
                }
            }
        }
    }
}
