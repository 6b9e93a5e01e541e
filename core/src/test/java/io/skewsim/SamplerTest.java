package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract of the stream, and what is refused. */
@Slow
class SamplerTest {
    private static final Model COSINE = Model.parse(new Reference("cosine-drift").text());

    private static Sampler sampler(Method method) {
        return method == Method.EULER || method == Method.RANDOM_WALK
                ? COSINE.sampler(method, 0.1)
                : COSINE.sampler(method);
    }

    @ParameterizedTest
    @EnumSource
    void aDrawDependsOnItsNumberAndSurvivesSerialisation(Method method) throws IOException, ClassNotFoundException {
        Sampler sampler = sampler(method);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(sampler);
        }
        Sampler copy = (Sampler) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        double[] all = Fit.sample(2500, sampler.stream(7)::next);
        assertThat(Fit.sample(999, copy.stream(7, 1501)::next)).isEqualTo(Arrays.copyOfRange(all, 1501, 2500));
        assertThat(sampler.isExact()).isEqualTo(method != Method.EULER && method != Method.RANDOM_WALK);
    }

    @Test
    void neighbouringSeedsAndBlocksShareNoDraw() {
        Sampler sampler = COSINE.sampler();
        double[] draws = DoubleStream.of(0, 1, 2, 3)
                .flatMap(seed -> Arrays.stream(Fit.sample(20_000, sampler.stream((long) seed)::next)))
                .toArray();
        assertThat(Arrays.stream(draws).distinct().count()).isEqualTo(draws.length);
    }

    @ParameterizedTest
    @CsvSource({"cosine-drift, WALK", "cosine-drift, RETROSPECTIVE", "skew-ou, RETROSPECTIVE", "three-layers, AUTO"})
    void askingForLocalTimeChangesNoDraw(String name, Method method) {
        Model model = Model.parse(new Reference(name).text());
        assertThat(Fit.sample(3000, model.withLocalTime().sampler(method).stream(1)::next))
                .isEqualTo(Fit.sample(3000, model.sampler(method).stream(1)::next));
    }

    @Test
    void theSkeletonRunsFromTheStartToTheDraw() {
        DrawStream stream =
                Model.parse(new Reference("divergence-form").text())
                        .withTimes(0.5)
                        .sampler(Method.RETROSPECTIVE)
                        .stream(1);
        double end = stream.next();
        assertThat(stream.skeleton().points())
                .hasSizeGreaterThan(3)
                .startsWith(new Skeleton.Point(0, 0))
                .contains(new Skeleton.Point(0.5, stream.position(0)))
                .endsWith(new Skeleton.Point(1, end));
    }

    @Test
    void aPathOnAnAbsorbingWallExitsAtOnce() {
        DrawStream stream =
                Model.parse("sigma = 1, start = 2, horizon = 1, lower = {at = 2, kind = absorbing}").sampler().stream(
                        1);
        assertThat(stream.next()).isEqualTo(2);
        assertThat(stream.exitTime()).hasValue(0);
    }

    @Large
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            drift = "x^2", sigma = 1                                           | AUTO          | drift: the process can explode
            drift = "-1/x", sigma = 1                                          | AUTO          | singularity at x = 0
            drift = tan(x), sigma = 1                                          | AUTO          | singularity at x = 1.570796
            drift = 3, sigma = 2 - x                                           | AUTO          | sigma: the process can reach a singularity at x = 2
            sigma = 1, lower = {at = 0, kind = open}                           | AUTO          | lower: the process can reach the open end
            drift = 0.1 - x, sigma = sqrt(x), lower = {at = 0, kind = open}    | AUTO          | can reach the open end
            drift = "sin(1e6*x)", sigma = 1                                    | AUTO          | 256 MB
            drift = "9*sin(9*x)", sigma = 1                                    | RETROSPECTIVE | hopeless
            sigma = 1, interfaces = [{at = 0}, {at = 1}]                       | RETROSPECTIVE | one interface
            sigma = 1, upper = {at = 2, kind = absorbing}                      | PUBLISHED     | no wall
            drift = 1, sigma = 1, published.end_point_bound = 1                | PUBLISHED     | no upper bound
            """)
    void whatCannotBeSampledExactlyIsRefusedWithTheReason(String keys, Method method, String reason) {
        Model model = Model.parse(keys + ", start = 1, horizon = 1");
        assertThatThrownBy(() -> model.sampler(method))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Large
    @Test
    void eulerHasItsKnownBias() {
        double truth = new Reference("cosine-drift").values("moment").get(1.0);
        double[] coarse = Fit.sample(400_000, COSINE.sampler(Method.EULER, 0.01).stream(1)::next);
        Fit.assertMean(coarse, -0.659);
        assertThatThrownBy(() -> Fit.assertMean(coarse, truth)).isInstanceOf(AssertionError.class);
    }

    /** At these steps the bias is a small fraction of the standard error. */
    @Scaled
    @Test
    void bothSchemesConverge() {
        Reference layers = new Reference("three-layers");
        Reference varying = new Reference("divergence-form");
        for (Reference reference : new Reference[] {layers, varying}) {
            Model model = Model.parse(reference.text());
            double second = reference.values("moment").get(2.0);
            for (Sampler scheme :
                    new Sampler[] {model.sampler(Method.EULER, 1e-4), model.sampler(Method.RANDOM_WALK, 0.01)}) {
                DrawStream stream = scheme.stream(1);
                Fit.assertMean(Fit.sample(SampleSize.draws(6000), () -> Math.pow(stream.next(), 2)), second);
            }
        }
    }

    @Test
    void aSchemeThatStepsOutOfTheModelStopsLoudly() {
        Model model = Model.parse("sigma = x, lower = {at = 0, kind = open}, start = 1, horizon = 1");
        assertThatThrownBy(() -> Fit.sample(100_000, model.sampler(Method.EULER, 0.25).stream(1)::next))
                .hasMessageContaining("left the working range");
    }
}
