package io.skewsim.internal.sampling.variate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Parts;
import io.skewsim.Reference;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.retrospective.RetrospectiveSampler;
import io.skewsim.internal.sampling.retrospective.SingleInterface;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A run evaluates a function only between its bounds. Here every bound is held against it, all over its strip. */
class SqueezesTest {
    private static final double[] PLACES = {1e-9, 0.1, 0.27, 0.5, 0.73, 0.9, 1 - 1e-9};

    /** Far inside the tolerance, but for a drift that travels thousands of standard deviations. */
    private static final double ROUNDING = 1e-8;

    private static List<PathSampler> samplers(String model) {
        UnitDiffusion diffusion = Parts.diffusion(model);
        double[] times = Parts.times(model);
        return Stream.of(
                        Optional.<PathSampler>of(WalkSampler.of(diffusion, times)),
                        Optional.<PathSampler>of(WalkSampler.withExtremes(diffusion, times)),
                        WalkSampler.of(diffusion, times).byZigzag(1e3).result(),
                        SingleInterface.of(diffusion)
                                .then(single -> RetrospectiveSampler.of(single, times))
                                .result())
                .flatMap(Optional::stream)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("io.skewsim.Parts#models")
    void everyTableEnclosesItsFunction(String model) {
        for (PathSampler sampler : samplers(model)) {
            List<Squeeze> squeezes = Parts.of(sampler, Squeeze.class);
            assertThat(squeezes.isEmpty() && Parts.diffusion(model).tips().isEmpty())
                    .as("only one move from a singular end needs no table")
                    .isFalse();
            assertThat(squeezes.stream()
                            .mapToDouble(SqueezesTest::largestBreach)
                            .reduce(0, Math::max))
                    .as(sampler.getClass().getSimpleName())
                    .isLessThan(ROUNDING);
            Parts.of(sampler, StepEnvelope.class).forEach(SqueezesTest::assertEncloses);
        }
    }

    /** The test above skips a sampler that declines a model, so one model at least must give it every sampler and an envelope. */
    @Test
    void everyKindOfSamplerIsAmongThoseTested() {
        List<PathSampler> samplers = samplers(new Reference("cosine-drift").text());
        assertThat(samplers).hasSize(4);
        assertThat(samplers)
                .flatMap(sampler -> Parts.of(sampler, StepEnvelope.class))
                .isNotEmpty();
    }

    /** The breach is relative to the larger of the upper bound and 1. The outermost strips of the paper's φ may overhang its range. */
    private static double largestBreach(Squeeze squeeze) {
        double largest = 0;
        for (int curve = 0; curve < squeeze.functions().size(); curve++) {
            for (int strip = 0; strip < squeeze.strips(); strip++) {
                boolean overhangs = squeeze.strips() > 2000 && (strip == 0 || strip == squeeze.strips() - 1);
                for (double place : overhangs ? new double[] {strip == 0 ? 1 - 1e-9 : 1e-9} : PLACES) {
                    double value = squeeze.functions().get(curve).at(squeeze.pointAt(strip + place));
                    double lower = squeeze.lower(curve, strip);
                    double upper = squeeze.upper(curve, strip);
                    // With λ = 0 no move ends on a ring, and that weight is 0/0.
                    boolean unused = lower == 0 && upper == 0 && !Double.isFinite(value);
                    largest =
                            Math.max(largest, unused ? 0 : Math.max(lower - value, value - upper) / Math.max(1, upper));
                }
            }
        }
        return largest;
    }

    private static void assertEncloses(StepEnvelope envelope) {
        for (StepEnvelope.Step step : envelope.steps()) {
            for (double place : PLACES) {
                double log = envelope.density().logAt(step.part(), step.from() + place * step.width());
                assertThat(step.log().contains(log))
                        .as("%s holds %s", step, log)
                        .isTrue();
            }
        }
    }

    @Test
    void everyFixedEnvelopeEnclosesItsDensity() {
        Stream.of(
                        BesselBall.HITTING_TIME,
                        UniformExit.ROOT_TIME,
                        PassageDistance.Weight.UNIFORM.groundState,
                        PassageDistance.Weight.RADIAL.groundState)
                .forEach(SqueezesTest::assertEncloses);
    }

    @Test
    void aFunctionOutsideItsBoundsIsSeenByThisTestAndStopsARun() {
        Squeeze liar = new Squeeze(0, 1, 1, List.of(new Squeeze.Curve(x -> 0.1, List.of(new Interval(0.4, 0.6)))));
        assertThat(largestBreach(liar)).isCloseTo(0.3, within(1e-15));
        assertThatThrownBy(() -> liar.exceeds(0, 0.5, 0.5)).isInstanceOf(SamplingException.class);
    }

    /** A test of u against a probability must turn at that probability, whichever of its shortcuts decides. */
    private static void assertTurnsAt(double probability, DoublePredicate accepts) {
        for (double gap = 1e-9; gap < 1; gap *= 3) {
            assertThat(probability - gap <= 0 || accepts.test(probability - gap))
                    .isTrue();
            assertThat(probability + gap < 1 && accepts.test(probability + gap)).isFalse();
        }
    }

    /** The density of Brownian motion killed outside (0, 1), by eigenfunctions, or its slope in x at x = 0. */
    private static double killed(double x, double y, double t) {
        return IntStream.rangeClosed(1, 200)
                .mapToDouble(n -> 2
                        * (x == 0 ? n * Math.PI : Math.sin(n * Math.PI * x))
                        * Math.sin(n * Math.PI * y)
                        * Math.exp(-n * n * Math.PI * Math.PI * t / 2))
                .sum();
    }

    private static double gaussian(double distance, double t) {
        return Math.exp(-distance * distance / (2 * t)) / Math.sqrt(2 * Math.PI * t);
    }

    @Test
    void theShortcutsOfTheSeriesAgreeWithTheOtherSeries() {
        for (double t : Fit.grid(0.05, 0.5, 9)) {
            for (double y : Fit.grid(0.01, 0.99, 29)) {
                assertTurnsAt(
                        killed(0, y, t) / (2 * y / t * gaussian(y, t)),
                        u -> KilledBrownianMotion.besselBridgeStaysInside(y, t, u));
                for (double x : Fit.grid(0.02, 0.98, 11)) {
                    double above = IntStream.rangeClosed(0, 20)
                                    .mapToDouble(k -> gaussian(2 * k + 2 - x - y, t) - gaussian(2 * k + 2 + x - y, t))
                                    .sum()
                            / gaussian(y - x, t);
                    double below = 1 - above - killed(x, y, t) / gaussian(y - x, t);
                    DoubleFunction<BridgePassage.Hit> hit = u -> BridgePassage.firstHit(x, 1 - x, y - x, 2 / t, u);
                    assertTurnsAt(below, u -> hit.apply(u) == BridgePassage.Hit.LOWER);
                    assertTurnsAt(above, u -> hit.apply(1 - u) == BridgePassage.Hit.UPPER);
                }
            }
        }
    }

    @Test
    void theSpectralSeriesStaysUnderItsCeiling() {
        for (double t : Fit.grid(KilledBrownianMotion.SHORT_TIME, 1.2, 25)) {
            double ceiling = 1 + 4.1 * ExponentialSqueeze.upper(3 * KilledBrownianMotion.FIRST_EIGENVALUE * t);
            for (double x : Fit.grid(0, 0.99, 11)) {
                for (double y : Fit.grid(0.001, 0.999, 11)) {
                    double first = 2
                            * (x == 0 ? Math.PI : Math.sin(Math.PI * x))
                            * Math.sin(Math.PI * y)
                            * Math.exp(-KilledBrownianMotion.FIRST_EIGENVALUE * t);
                    double probability = killed(x, y, t) / first / ceiling;
                    assertThat(probability).isLessThanOrEqualTo(1);
                    assertTurnsAt(probability, u -> KilledBrownianMotion.spectralSeriesAccepts(x, y, t, u));
                }
            }
        }
    }

    @Test
    void theTableOfTheExponentialEnclosesIt() {
        for (double x : Fit.grid(0, 40, 9973)) {
            assertThat(Math.exp(-x)).isBetween(ExponentialSqueeze.lower(x), ExponentialSqueeze.upper(x) * (1 + 1e-15));
        }
    }
}
