package io.skewsim.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.Large;
import io.skewsim.Models;
import io.skewsim.Parts;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BesselBall;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgeLocalTime;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.UniformExit;
import io.skewsim.internal.sampling.variate.WorkAllowance;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No draw runs for ever, and none that runs out is forgotten. */
class AllowanceTest {
    /** A membrane that takes a million moves to get past, at a given place. */
    private static ModelFile.Request membraneAt(double x, String more) {
        return Models.request("sigma = 1, start = 0, horizon = 1, interfaces = [{at = " + x + ", beta = -0.999}, {at = "
                + (x + 1e-7) + ", beta = 0.999}]" + more);
    }

    @Test
    void aTrialDrawThatRunsOutLateRefusesTheModelAtItsPlace() {
        WalkSampler walk =
                WalkSampler.of(Parts.diffusion(Mesh.of(membraneAt(2.5, "").equation(), 1, 1e-20)), new double[] {1});
        assertThat(DrawCost.ofTrial(walk, 1, 200_000).<String>either(DrawCost::toString, reason -> reason))
                .contains("hopeless", "x = 2.5");
    }

    /** Three draws of 30 units of work, then one of 70. */
    private static final class Scripted extends PathStream {
        private int draws;

        Scripted(BlockRandom random) {
            super(1, random);
        }

        @Override
        public double start() {
            return 0;
        }

        @Override
        public void next() {
            meter.count(Work.STEPS, ++draws < 4 ? 30 : 70);
        }
    }

    @Test
    void theEstimateKeepsTheDrawThatEndsTheTrial() {
        assertThat(DrawCost.ofTrial((random, localTime) -> new Scripted(random), 1, 100)
                        .result()
                        .orElseThrow()
                        .perDraw())
                .containsEntry(Work.STEPS, 160.0 / 4);
    }

    @Test
    void aPlaceTooRareForTheTrialCountsInTheCostAndRefusesARunThatWouldMeetIt() {
        assertThatThrownBy(() -> SamplingPlan.of(membraneAt(5, ", draws = 1e9"), 200_000))
                .hasMessageContaining("hopeless")
                .hasMessageContaining("x = 5");
        // A path gets there with probability 6e-7, and then takes over 200,000 proposals.
        double visit = SamplingPlan.of(membraneAt(5, ", draws = 1000"), 200_000)
                        .choice()
                        .cost()
                        .units()
                - SamplingPlan.of(membraneAt(9, ", draws = 1000"), 200_000)
                        .choice()
                        .cost()
                        .units();
        assertThat(visit).isGreaterThan(6e-7 * 200_000);
    }

    @Test
    void aDrawThatRunsOutStopsTheRunAndSaysWhere() {
        SamplingPlan plan = SamplingPlan.of(membraneAt(4, ", draws = 1"), 200_000);
        Draws draws =
                new Draws(new DrawSource(plan.choice().sampler(), 100_000, 1, plan.recording()), 0, Draws.UNCANCELLED);
        assertThatThrownBy(() -> IntStream.range(0, 1_000_000).forEach(draw -> draws.advance()))
                .isInstanceOf(SamplingException.class)
                .hasMessageMatching("draw \\d+ needs more than 100000 proposals, and was then at x = 4.*");
    }

    /** Each of these draws takes far more than the work between two polls. */
    @Large
    @ParameterizedTest
    @ValueSource(
            strings = {
                "drift = \"-x^3\", horizon = 1e5, method = walk",
                "drift = \"sin(x)\", horizon = 3e5, method = walk",
                "horizon = 1, method = euler, step = 1e-7",
                "horizon = 1, method = random-walk, step = 1e-3"
            })
    void aPollStopsADrawInTheMiddle(String keys) {
        SamplingPlan plan = Models.plan("sigma = 1, start = 0, " + keys);
        AtomicInteger polls = new AtomicInteger();
        Draws draws = new Draws(DrawSource.of(plan), 0, () -> {
            if (polls.incrementAndGet() == 4) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(draws::advance).isInstanceOf(CancellationException.class);
    }

    @Test
    void aVariateThatNeverAcceptsRunsOut() {
        BlockRandom random = new BlockRandom(1, 0);
        for (Runnable endless : List.<Runnable>of(
                () -> new BesselBall(random).radiusAt(Double.NaN),
                () -> new UniformExit(random).positionAt(Double.NaN),
                () -> BridgeLocalTime.sample(Double.NaN, 0, 1, random),
                () -> BridgePassage.timeOfNearHit(1, 0, 0, 1, random))) {
            random.allowance().grant(1000);
            assertThatThrownBy(endless::run).isInstanceOf(WorkAllowance.Exhausted.class);
        }
    }
}
