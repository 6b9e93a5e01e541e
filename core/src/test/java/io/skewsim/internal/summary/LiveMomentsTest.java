package io.skewsim.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.SamplePaths;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.SolvedLaw;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Brownian motion that has kept within (0, π) for long has the density sin(x)/2, whatever its start. */
class LiveMomentsTest {
    private static final String MODEL = "sigma = 1, start = \"pi/2\", horizon = 6, times = [0.01],"
            + " lower = { at = 0, kind = absorbing }, upper = { at = pi, kind = absorbing }";
    private static final double VARIANCE = Math.PI * Math.PI / 4 - 2;

    @Test
    void theDrawsAndTheSolverGiveTheCentreAndSpread() {
        Summary summary = Runs.of(MODEL, 0, 200_000);
        Summary.Moments live = summary.liveMoments(1).orElseThrow();
        assertThat(live.mean()).isCloseTo(Math.PI / 2, within(Fit.Z * live.meanError()));
        assertThat(live.variance()).isCloseTo(VARIANCE, within(Fit.Z * live.varianceError()));
        assertThat(live.meanError())
                .isCloseTo(Math.sqrt(VARIANCE / (double) summary.alive(1)), within(live.meanError() / 20));

        Check check = new Check(summary);
        SolvedLaw law = check.solution().at(6);
        assertThat(law.liveMean()).isCloseTo(Math.PI / 2, within(1e-8));
        assertThat(law.liveVariance()).isCloseTo(VARIANCE, within(1e-8));
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
        assertThat(check.tests())
                .filteredOn(test -> test.p().isPresent())
                .map(Check.Test::name)
                .contains("live mean", "live variance");
    }

    @Test
    void theyAreTheSameInAnyOrder() {
        assertThat(Runs.of(MODEL, 0, 1024, 3072, 4096).liveMoments(1))
                .isPresent()
                .isEqualTo(Runs.of(MODEL, 0, 4096).liveMoments(1));
    }

    @Test
    void theyAreAbsentIfSomeDrawsWereTalliedWithoutThem() {
        Summary summary = Runs.of(MODEL, 0, 1024);
        Tally tally = summary.tally();
        tally.entries()
                .filter(entry -> entry.kind() != Tally.Kind.LIMB || entry.slot() >>> 32 < tally.liveSumsAt(0))
                .toList()
                .forEach(tally::add);
        assertThat(summary.alive(0)).isEqualTo(2048);
        assertThat(summary.liveMoments(0)).isEmpty();
    }

    /** The mean life is π²/4, far below the horizon. */
    @Test
    void samplePathsAreSeenOnTheScaleOfTheirLives() {
        List<SamplePaths.Point> points = SamplePaths.of(SamplingPlan.of(
                ModelFile.parse("test", MODEL.replace("= 6", "= 1000")).read()));
        assertThat(points.size() / 30).isGreaterThan(100);
    }
}
