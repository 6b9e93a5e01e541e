package io.skewsim.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.Fit;
import io.skewsim.Model;
import io.skewsim.Reference;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.file.ModelText;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.summary.Summary.Bin;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
    /** A gamma law of shape 0.1, whose lowest quantiles lie dozens of decades apart. */
    @Test
    void quantilesKeepTheirDigitsWhereTheDensityIsInfinite() {
        GammaDistribution exact = GammaDistribution.of(0.1, -Math.expm1(-1) / 2);
        int draws = 1_000_000;
        Summary summary = Runs.of(
                "drift = 0.05 - x, sigma = sqrt(x), lower = {at = 0, kind = reflecting}, start = 0, horizon = 1",
                0,
                draws);
        for (Quantiles.Quantile quantile : new Quantiles(summary).at(0)) {
            double error = Math.sqrt(quantile.p() * (1 - quantile.p()) / draws);
            assertThat(exact.cumulativeProbability(quantile.value()))
                    .isBetween(quantile.p() - Fit.Z * error, quantile.p() + Fit.Z * error);
            assertThat(exact.probability(quantile.lower(), quantile.upper()))
                    .as("the interval is the noise and two slices, each a small share of the tail")
                    .isLessThan(4 * error + Math.min(quantile.p(), 1 - quantile.p()) / 3);
        }
    }

    private static final String LAYERS = new Reference("three-layers").text() + "times = [0.5], local_time = true\n";

    @Test
    void talliesMergeToTheSameBitsHoweverTheBlocksAreSplit() {
        Summary whole = Runs.of(LAYERS, 0, 20_000);
        Summary parts = Runs.of(LAYERS, 0, 1024, 7168, 8192, 20_000);
        for (int time = 0; time < 2; time++) {
            assertThat(parts.moments(time)).isEqualTo(whole.moments(time));
            assertThat(parts.estimates(time)).isEqualTo(whole.estimates(time));
            assertThat(parts.slices(time)).isEqualTo(whole.slices(time));
        }
        Summary midBlock = Runs.of(LAYERS, 0, 777, 20_000);
        assertThat(midBlock.tally().work(Work.MOVES)).isEqualTo(whole.tally().work(Work.MOVES));
        assertThat(midBlock.moments(1).mean()).isCloseTo(whole.moments(1).mean(), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"drift = 1e9, start = 0", "drift = 1e9 - x, start = 1e9"})
    void momentsStayAccurateABillionDeviationsFromZero(String keys) {
        String model = keys + ", sigma = 1, horizon = 1, expectations.itself = x";
        double[] centred = Arrays.stream(Fit.sample(50_000, Model.parse(model).sampler().stream(1)::next))
                .map(x -> x - 1e9)
                .toArray();
        double mean = Arrays.stream(centred).average().orElseThrow();
        double[] central = DoubleStream.of(2, 3, 4)
                .map(k -> Arrays.stream(centred)
                        .map(x -> Math.pow(x - mean, k))
                        .average()
                        .orElseThrow())
                .toArray();

        Summary summary = Runs.of(model, 0, 50_000);
        Summary.Moments moments = summary.moments(0);
        assertThat(moments.mean() - 1e9).isCloseTo(mean, within(2e-7));
        assertThat(moments.variance()).isCloseTo(central[0] * 50_000 / 49_999, withinPercentage(1e-9));
        assertThat(moments.skewness()).isCloseTo(central[1] / Math.pow(central[0], 1.5), within(1e-10));
        assertThat(moments.excessKurtosis()).isCloseTo(central[2] / central[0] / central[0] - 3, within(1e-10));
        assertThat(moments.varianceError()).isCloseTo(central[0] * Math.sqrt(2.0 / 50_000), withinPercentage(5));
        assertThat(summary.estimates(0).get(0).error()).isCloseTo(moments.meanError(), withinPercentage(1e-9));
        assertThat(moments.max() - 1e9).isEqualTo(Arrays.stream(centred).max().orElseThrow());
    }

    @Test
    void theHistogramHasEdgesAtInterfacesAndWallsAndLeavesOutTheAbsorbed() {
        Summary summary = Runs.of(LAYERS + "bins = 4, range = [-1, 1.8]", 0, 20_000);
        List<Bin> bins = summary.histogram(1);
        assertThat(bins.stream().map(Bin::lower))
                .containsExactly(Double.NEGATIVE_INFINITY, -1.0, -0.3, 0.0, 0.4, 0.5, 1.1, 1.5, 1.8);
        double[] draws = Fit.sample(20_000, Model.parse(LAYERS).sampler().stream(1)::next);
        for (Bin bin : bins) {
            assertThat(bin.count())
                    .isEqualTo(Arrays.stream(draws)
                            .filter(x -> x >= bin.lower() && x < bin.upper() && x != 1.5)
                            .count());
        }
        assertThat(summary.exits(Fate.ABSORBED_UPPER).stream()
                        .mapToLong(Bin::count)
                        .sum())
                .isEqualTo(summary.ended(1, Fate.ABSORBED_UPPER))
                .isEqualTo(Arrays.stream(draws).filter(x -> x == 1.5).count());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sigma = \"2*x\", start = 1, horizon = 2, bins = 3",
                "sigma = 1, start = 1, horizon = 1, lower = {at = 0, kind = absorbing}"
            })
    void quantileIntervalsHoldTheOrderStatisticsAndAreNarrow(String model) {
        double[] sorted = Arrays.stream(Fit.sample(200_000, Model.parse(model).sampler().stream(1)::next))
                .sorted()
                .toArray();
        for (Quantiles.Quantile quantile : new Quantiles(Runs.of(model, 0, 200_000)).at(0)) {
            int rank = (int) (quantile.p() * sorted.length);
            int spread = (int) (1.96 * Math.sqrt(rank * (1 - quantile.p())));
            assertThat(quantile.lower())
                    .isLessThanOrEqualTo(sorted[rank - spread])
                    .isLessThanOrEqualTo(quantile.value());
            assertThat(quantile.upper())
                    .isGreaterThanOrEqualTo(sorted[rank + spread])
                    .isGreaterThanOrEqualTo(quantile.value());
            assertThat(quantile.value())
                    .isBetween(sorted[Math.max(0, rank - 200)], sorted[Math.min(sorted.length - 1, rank + 199)]);
        }
    }

    @Test
    void aStandardErrorThatRestsOnAFewDrawsIsFlaggedAndNoOtherIs() {
        Summary heavy = Runs.of(
                ModelText.read(Path.of("src/test/resources/faults/heavy-tail.conf"))
                        + "expectations = {itself = x, log = log(x)}",
                0,
                1_000_000);
        assertThat(heavy.moments(0).meanReliability()).isEqualTo(ErrorReliability.RESTS_ON_FEW_DRAWS);
        assertThat(heavy.moments(0).varianceReliability()).isEqualTo(ErrorReliability.RESTS_ON_FEW_DRAWS);
        assertThat(heavy.estimates(0).stream().map(Summary.Estimate::reliability))
                .containsExactly(ErrorReliability.RESTS_ON_FEW_DRAWS, ErrorReliability.SOUND);
        for (Reference reference : Reference.all()) {
            Summary.Moments light = Runs.of(reference.text(), 0, 20_000).moments(0);
            assertThat(List.of(light.meanReliability(), light.varianceReliability()))
                    .as(reference.name())
                    .containsOnly(ErrorReliability.SOUND);
        }
    }

    @Test
    void anEventThatNoPathTookHasABound() {
        Summary summary = Runs.of(
                ModelText.read(Path.of("src/test/resources/faults/exit-nobody-took.conf"))
                        + "expectations = {far = step(x - 5.9), near = step(x)}",
                0,
                10_000);
        assertThat(summary.estimates(0).stream()
                        .filter(Summary.Estimate::constant)
                        .map(Summary.Estimate::name))
                .containsExactly("far", "time_alive", "absorbed_upper");
        assertThat(Math.pow(1 - summary.unseenBound(), 10_000)).isCloseTo(0.05, within(1e-9));
    }

    @Test
    void anExpectationThatIsNotFiniteIsRefusedByName() {
        assertThatThrownBy(() -> Runs.of("sigma = 1, start = 0, horizon = 1, expectations.root = sqrt(x)", 0, 10))
                .hasMessageContaining("expectations.root is NaN");
    }
}
