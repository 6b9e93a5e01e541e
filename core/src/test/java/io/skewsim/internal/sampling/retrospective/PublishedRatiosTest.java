package io.skewsim.internal.sampling.retrospective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.Large;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.ModelText;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Scaled
class PublishedRatiosTest {
    /** The tolerances are five standard errors of the full sample, plus the rounding of the ratios. The paper's K in Example 2 is too small. */
    @Large
    @ParameterizedTest
    @CsvSource({"1, 100000, 0.2185, 0.173, 2, true", "2, 10000, 0.017, 0.36, 8, false"})
    void thePapersConstantsGiveItsAcceptanceRatios(
            int example, int fullDraws, double path, double bridge, double fullPercent, boolean exact) {
        int draws = SampleSize.draws(fullDraws);
        double percent = fullPercent * Math.sqrt(Math.max(1, (double) fullDraws / draws));
        String text = ModelText.read(Path.of("../conf/paper-example-" + example + ".conf"));
        SamplingPlan plan = SamplingPlan.of(ModelFile.parse("example", text)
                .set("test", "method", "published")
                .read());
        PathStream stream = plan.choice().sampler().open(new BlockRandom(1, 0), Observations.none());
        for (int i = 0; i < draws; i++) {
            stream.next();
        }
        assertThat((double) draws / stream.work(Work.PATH_PROPOSALS)).isCloseTo(path, withinPercentage(percent));
        assertThat((double) stream.work(Work.BRIDGE_POINTS) / stream.work(Work.BRIDGE_PROPOSALS))
                .isCloseTo(bridge, withinPercentage(percent));
        assertThat(plan.choice().inexactness().isEmpty()).isEqualTo(exact);
    }
}
