package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.summary.Runs;
import io.skewsim.internal.summary.Summary;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models as their fields type them, against the values of their expectations. */
@Slow
class TypedModelsTest {
    /** Hardly any of the start lies near 0, where no cell can. */
    @Test
    void aLognormalPriceMayHaveItsRangeFromZero() {
        DrawStream stream =
                Model.builder()
                        .sigma("0.2*x")
                        .densityStart("dlnorm(x, 0, 0.1)", 0, 3)
                        .horizon(1)
                        .build()
                        .sampler()
                        .stream(1);
        Fit.assertLaw(
                Fit.sample(100_000, stream::next),
                Fit.grid(0.6, 1.6, 20),
                LogNormalDistribution.of(-0.02, Math.sqrt(0.05))::cumulativeProbability);
    }

    @Scaled
    @ParameterizedTest
    @CsvSource({
        "carried-far, 1000000",
        "closing-wall, 200000",
        "conflict-pulse, 40000",
        "daniels, 40000",
        "far-end-and-a-jump, 1000000",
        "late-start, 400000",
        "mixing-dies-at-base, 10000",
        "mixing-that-starts, 400000",
        "seasonal-killing, 400000",
        "still-water-below, 100000",
        "stratonovich, 400000",
        "two-wells, 100000"
    })
    void expectationsHaveTheirValues(String name, int fullCount) {
        Reference reference = new Reference(name);
        Summary summary = Runs.of(reference.text(), 0, SampleSize.draws(fullCount));
        Map<String, Summary.Estimate> estimates = summary
                .estimates(summary.times().size() - 1)
                .stream()
                .collect(Collectors.toMap(Summary.Estimate::name, estimate -> estimate));
        assertThat(reference.expectations()).isNotEmpty().allSatisfy((quantity, value) -> {
            Summary.Estimate estimate = estimates.get(quantity);
            assertThat(estimate.value()).as(quantity).isCloseTo(value, within(Fit.Z * estimate.error()));
        });
    }
}
