package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.SolvedLaw;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The maximum and minimum of the continuous path. */
@Scaled
class ExtremesTest {
    private static final int DRAWS = SampleSize.draws(250_000);

    private static double[] sample(Model model, int count, ToDoubleFunction<DrawStream> quantity) {
        return Fit.sample(count, model.withExtremes().sampler().stream(1), quantity);
    }

    @ParameterizedTest
    @CsvSource({"0.6, -0.3", "-0.9, 0", "0.99, 0.2"})
    void theMaximumOfSkewBrownianMotionAgreesWithItsHittingTimes(double skewness, double start) {
        SkewHittingTimes hits = new SkewHittingTimes(skewness);
        Model model = Model.builder()
                .interfaceAt(0, skewness)
                .sigma("1")
                .start(start)
                .horizon(1)
                .build();
        Fit.assertLaw(
                sample(model, DRAWS, path -> path.maximum(0)),
                Fit.grid(start + 0.031, start + 3, 40),
                level -> 1 - Fit.integral(root -> 2 * root * hits.density(root * root, start, level), 0, 1, 60));
    }

    @Test
    void bothAgreeWithTheReferenceValues() {
        Reference reference = new Reference("extremes");
        for (String name : List.of("maximum_cdf", "minimum_cdf")) {
            NavigableMap<Double, Double> cdf = reference.values(name);
            Fit.assertLaw(
                    sample(
                            Model.parse(reference.text()),
                            DRAWS,
                            path -> name.startsWith("max") ? path.maximum(0) : path.minimum(0)),
                    cdf.keySet().stream().mapToDouble(x -> x).toArray(),
                    cdf::get);
        }
    }

    /** Upward excursions higher than m come at the rate α/m of local time, and none of these paths had one as high as 1. */
    @Test
    void givenTheLocalTimeAndTheExitTheMaximumHasItsLaw() {
        Model model = Model.builder()
                .interfaceAt(0, -0.4)
                .sigma("1")
                .lower(-2, WallKind.ABSORBING)
                .upper(1, WallKind.ABSORBING)
                .start(0)
                .horizon(Double.POSITIVE_INFINITY)
                .build()
                .withLocalTime();
        double[] levels = Arrays.stream(sample(
                        model,
                        DRAWS,
                        path -> path.position(0) == 1
                                ? Double.NaN
                                : Math.exp(-0.3 * path.localTime(0, 0) * (1 / path.maximum(0) - 1))))
                .filter(level -> !Double.isNaN(level))
                .toArray();
        Fit.assertLaw(levels, Fit.grid(0.02, 0.98, 48), level -> level);
    }

    /** The paths whose extremes stay within a corridor have the law that the solver gives with absorbing walls on its edges. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sigma = 1, drift = "-3*x", start = 0.5                                                           | -0.6 | 0.9  | 1
        sigma = [1, 3], drift = [2, -3], interfaces = [{at = 0, beta = -0.5}], start = 0.1               | -0.9 | 2.5  | 1
        sigma = 1, drift = [-2, 3], interfaces = [{at = 0}], start = 0                                   | -0.2 | 4    | 1
        sigma = 1, drift = -3, lower = {at = 0, kind = reflecting}, start = 0                            | -1   | 0.9  | 2
        diffusivity = 0.2, lower = {at = 0, kind = reactive, rate = 0.3}, start = 0.1                    | -1   | 0.6  | 1
        diffusivity = [1, 0.1], interfaces = [{at = 0, permeability = 1}], killing = "x^2", start = -0.3 | -1.8 | 0.3  | 1
        diffusivity = [0.5, 0.05, 1], interfaces = [{at = 0.45}, {at = 0.55}], start = 0.3, killing = 1  | -0.9 | 0.9  | 2
        sigma = 1, lower = {at = 0, kind = absorbing}, start = 0.4                                       | -1   | 1.2  | 1
        sigma = "sqrt(x)", lower = {at = 0, kind = absorbing}, start = 0.2                               | -1   | 0.7  | 20
        sigma = "sqrt(x)", drift = "0.2 - x", lower = {at = 0, kind = reflecting}, start = 0.2           | -1   | 0.5  | 20
        sigma = 1, drift = "0.5/(x - 1)", killing = "1 - x", upper = {at = 1, kind = open}, start = 0.9  | -0.8 | 0.99 | 20
        """)
    void bothAreJointWithThePositionAndTheExit(String keys, double lower, double upper, int cost) {
        String text = keys + ", horizon = 1, times = [0.3]";
        Equation stopped = Models.equation(text).within(new Interval(lower, upper));
        SolvedLaw law = new ForwardSolver(stopped, new double[] {1}).solve().at(1);
        double ended = law.ended(Fate.KILLED) + (stopped.lower().at() == lower ? 0 : law.absorbed(Side.LOWER));
        double[] places = sample(Model.parse(text), DRAWS / cost, path -> {
            if (!(path.minimum(1) <= Math.min(path.minimum(0), path.position(1))
                    && path.minimum(0) <= Math.min(path.start(), path.position(0))
                    && path.maximum(0) >= Math.max(path.start(), path.position(0))
                    && path.maximum(1) >= Math.max(path.maximum(0), path.position(1)))) {
                throw new AssertionError("the extremes do not hold the path between them");
            }
            boolean kept = path.minimum(1) > lower && path.maximum(1) < upper;
            return !kept
                    ? Double.POSITIVE_INFINITY
                    : path.exitBy().isPresent() ? Double.NEGATIVE_INFINITY : path.position(1);
        });
        Fit.assertLaw(places, Fit.grid(lower, upper, 30), x -> ended + law.aliveBelow(x));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sigma = 1, start = 0.7                                                    | 0.4839273
        sigma = "sqrt(x)", drift = 0.25, start = 0.1225                           | 0.4839273
        """)
    void aPathThatTouchesAWallHasItAsItsMinimum(String keys, double probability) {
        Model model = Model.parse(keys + ", lower = {at = 0, kind = reflecting}, horizon = 1");
        Fit.assertBoundedMean(sample(model, DRAWS / 10, path -> path.minimum(0) == 0 ? 1 : 0), probability, keys);
    }

    @ParameterizedTest
    @ValueSource(strings = {"three-layers", "clay-liner", "two-valued-drift"})
    void recordingThemLeavesTheLawOfAllElse(String name) {
        Reference reference = new Reference(name);
        Model model = Model.parse(reference.text()).withLocalTime();
        assertThat(reference.pValue(sample(model, DRAWS / 2, path -> path.position(0))))
                .isGreaterThan(Fit.LEVEL);
        Fit.assertMean(
                sample(model, DRAWS / 2, path -> path.localTime(0, 0)),
                reference.values("local_time").firstEntry().getValue());
    }

    @Test
    void onlyTheWalkGivesThemAndOnlyIfAsked() {
        Model model = Model.parse("sigma = 1, start = 0, horizon = 1");
        DrawStream stream = model.sampler().stream(1);
        stream.next();
        assertThatThrownBy(() -> stream.maximum(0)).hasMessageContaining("withExtremes");
        assertThatThrownBy(() -> model.withExtremes().sampler(Method.EULER, 0.1))
                .hasMessageContaining("gives no extremes");
    }
}
