package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each exact method against every reference value that it can reach. */
@Slow
class ReferenceValuesTest {
    @Scaled
    @ParameterizedTest
    @CsvSource({
        "clay-liner, WALK, 1000000",
        "cosine-drift, WALK, 4000000",
        "cosine-drift-long, WALK, 400000",
        "divergence-form, WALK, 400000",
        "sine, WALK, 1000000",
        "skew-ou, WALK, 1000000",
        "three-layers, WALK, 1000000",
        "threshold-volatility, WALK, 1000000",
        "two-valued-drift, WALK, 1000000",
        "cosine-drift, RETROSPECTIVE, 1000000",
        "divergence-form, RETROSPECTIVE, 100000",
        "sine, RETROSPECTIVE, 1000000",
        "skew-ou, RETROSPECTIVE, 400000",
        "threshold-volatility, RETROSPECTIVE, 1000000",
        "two-valued-drift, RETROSPECTIVE, 1000000"
    })
    void drawsAgreeWithAllValues(String name, Method method, int fullCount) {
        int count = SampleSize.draws(fullCount);
        Reference reference = new Reference(name);
        reference.assertHasOnly("cdf", "moment", "local_time", "absorbed", "time_alive");
        Sampler sampler = Model.parse(reference.text()).withLocalTime().sampler(method);
        List<Double> meanLocalTimes = List.copyOf(reference.values("local_time").values());
        double[] positions = new double[count];
        double[] exitTimes = new double[count];
        double[][] localTimes = new double[meanLocalTimes.size()][count];
        DrawStream stream = sampler.stream(1);
        for (int i = 0; i < count; i++) {
            positions[i] = stream.next();
            exitTimes[i] = stream.exitTime().orElse(Double.POSITIVE_INFINITY);
            for (int boundary = 0; boundary < localTimes.length; boundary++) {
                localTimes[boundary][i] = stream.localTime(0, boundary);
            }
        }

        assertThat(reference.pValue(positions)).isGreaterThan(Fit.LEVEL);
        reference
                .values("moment")
                .forEach((power, value) -> Fit.assertMean(
                        Arrays.stream(positions).map(x -> Math.pow(x, power)).toArray(), value));
        for (int boundary = 0; boundary < localTimes.length; boundary++) {
            Fit.assertMean(localTimes[boundary], meanLocalTimes.get(boundary));
        }
        reference
                .values("absorbed")
                .forEach((wall, value) -> Fit.assertMean(
                        Arrays.stream(positions).map(x -> x == wall ? 1 : 0).toArray(), value));
        reference
                .values("time_alive")
                .forEach((horizon, value) -> Fit.assertMean(
                        Arrays.stream(exitTimes).map(t -> Math.min(t, horizon)).toArray(), value));
    }

    @Scaled
    @ParameterizedTest
    @MethodSource({"io.skewsim.Reference#byFate", "io.skewsim.Reference#inTime"})
    void livePathsAndExitsAgreeWithAllValues(Reference reference) {
        // A model's own expectations are tested with the summary.
        reference.assertHasOnly("live_cdf", "time_alive", "lower", "upper", "killed", "expectation");
        int count = SampleSize.draws(250_000);
        DrawStream stream = Model.parse(reference.text()).sampler().stream(1);
        double[] live = new double[count];
        double[] exitTimes = new double[count];
        String[] causes = new String[count];
        for (int i = 0; i < count; i++) {
            double x = stream.next();
            live[i] = stream.exitBy().isEmpty() ? x : Double.POSITIVE_INFINITY;
            exitTimes[i] = stream.exitTime().orElse(Double.POSITIVE_INFINITY);
            causes[i] = stream.exitBy().orElse("");
        }
        NavigableMap<Double, Double> cdf = reference.values("live_cdf");
        if (cdf.isEmpty()) {
            assertThat(causes).doesNotContain("");
        } else {
            Fit.assertLaw(live, cdf.keySet().stream().mapToDouble(x -> x).toArray(), cdf::get);
        }
        for (String cause : List.of("lower", "upper", "killed")) {
            reference
                    .values(cause)
                    .forEach((time, value) -> Fit.assertBoundedMean(
                            IntStream.range(0, count)
                                    .mapToDouble(i -> causes[i].equals(cause) && exitTimes[i] <= time ? 1 : 0)
                                    .toArray(),
                            value,
                            cause + " by " + time));
        }
        reference
                .values("time_alive")
                .forEach((horizon, value) -> Fit.assertMean(
                        Arrays.stream(exitTimes).map(t -> Math.min(t, horizon)).toArray(), value));
    }

    @Scaled
    @ParameterizedTest
    @ValueSource(strings = {"cosine-drift", "sine", "two-valued-drift"})
    void thePublishedAlgorithmAgreesToo(String name) {
        Reference reference = new Reference(name);
        DrawStream stream = Model.parse(reference.text()).sampler(Method.PUBLISHED).stream(1);
        assertThat(reference.pValue(Fit.sample(SampleSize.draws(100_000), stream::next)))
                .isGreaterThan(Fit.LEVEL);
    }

    @Test
    void aSlightlyWrongSkewnessIsCaught() {
        Reference reference = new Reference("cosine-drift");
        DrawStream stream = Model.parse(reference.text().replace("0.6", "0.605")).sampler().stream(1);
        assertThat(reference.pValue(Fit.sample(4_000_000, stream::next))).isLessThan(Fit.LEVEL);
    }
}
