package io.skewsim.internal.sampling.variate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Large;
import io.skewsim.SampleSize;
import io.skewsim.SamplingException;
import io.skewsim.Scaled;
import io.skewsim.internal.numeric.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each variate against its own law, written with the other series than the sampler's wherever there are two. */
@Scaled
class VariatesTest {
    private static final int DRAWS = SampleSize.draws(1_000_000);
    private static final double RATE = Math.PI * Math.PI / 2;

    private final BlockRandom random = new BlockRandom(1, 0);

    private static double series(IntToDoubleFunction term) {
        return IntStream.rangeClosed(1, 300).mapToDouble(term).sum();
    }

    private static double hittingCdf(double t) {
        return 1 + 2 * series(k -> (k % 2 == 0 ? 1 : -1) * Math.exp(-k * k * RATE * t));
    }

    @Test
    void besselHittingTime() {
        Fit.assertLaw(
                Fit.sample(8 * DRAWS, new BesselBall(random)::hittingTime),
                Fit.grid(0.02, 3.02, 600),
                VariatesTest::hittingCdf);
    }

    /** Beyond 3, one draw in a million, the excess is exponential. */
    @Large
    @Test
    void besselHittingTimeInItsTail() {
        BesselBall ball = new BesselBall(random);
        int draws = 300_000_000;
        double[] excesses = IntStream.range(0, draws)
                .mapToDouble(i -> ball.hittingTime() - 3)
                .filter(t -> t > 0)
                .toArray();
        double expected = draws * (1 - hittingCdf(3));
        assertThat((double) excesses.length).isCloseTo(expected, within(Fit.Z * Math.sqrt(expected)));
        assertThat(Arrays.stream(excesses).average().orElseThrow())
                .isCloseTo(1 / RATE, within(1.2 * Fit.Z / RATE / Math.sqrt(expected)));
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0", "0.3, 1", "4, 0", "4, 3", "0.5, 12"})
    void besselHittingTimeWithADriftBeforeALimit(double limit, double drift) {
        Fit.assertDensity(
                Fit.sample(DRAWS / 10, () -> BesselBall.hittingTimeBefore(limit, drift, random)),
                Fit.grid(0.012, limit, 200),
                t -> Math.exp(-drift * drift * t / 2)
                        * series(k -> (k % 2 == 0 ? -1 : 1) * k * k * Math.exp(-k * k * RATE * t)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.05, 0.199, 0.2, 0.4, 3, 100})
    void besselRadiusGivenNoHit(double t) {
        BesselBall ball = new BesselBall(random);
        Fit.assertDensity(
                Fit.sample(DRAWS, () -> ball.radiusAt(t)),
                Fit.grid(0, 1, 100),
                r -> r * series(n -> n * Math.sin(n * Math.PI * r) * Math.exp(-(n * n - 1) * RATE * t)));
    }

    /** Brownian motion with drift c in (0, 1), by eigenfunctions: exits below as −time, stays as x, exits above as 1 + time. */
    @ParameterizedTest
    @CsvSource({"0.5, 0, 0.5", "0.1, 2, 0.3", "0.97, -3, 0.5", "0.3, 6, 0.05"})
    void exitFromAnInterval(double x, double c, double t) {
        double[] outcomes = Fit.sample(DRAWS, () -> {
            double travel = c * t + Math.sqrt(t) * random.gaussian();
            return switch (BridgePassage.firstHit(x, 1 - x, travel, 2 / t, random.uniform())) {
                case LOWER -> -BridgePassage.timeOfNearHit(x, 1 - x, travel, t, random);
                case UPPER -> 1 + BridgePassage.timeOfNearHit(1 - x, x, -travel, t, random);
                case NEITHER -> x + travel;
            };
        });
        double below = exitedBy(x, c, t);
        double[] cuts = Arrays.stream(Fit.grid(-0.4975, 1.4975, 399))
                .filter(y -> y > -t && y < 1 + t)
                .toArray();
        Fit.assertLaw(
                outcomes,
                cuts,
                y -> y < 0
                        ? below - exitedBy(x, c, -y)
                        : below
                                + Fit.integral(z -> stays(x, c, t, z), 0, Math.min(y, 1), 2)
                                + (y > 1 ? exitedBy(1 - x, -c, y - 1) : 0));
    }

    private static double stays(double x, double c, double t, double y) {
        return 2
                * Math.exp(c * (y - x) - c * c * t / 2)
                * series(n -> Math.sin(n * Math.PI * x) * Math.sin(n * Math.PI * y) * Math.exp(-n * n * RATE * t));
    }

    private static double exitedBy(double x, double c, double t) {
        double ever = c == 0 ? 1 - x : Math.exp(-c * x) * Math.sinh(c * (1 - x)) / Math.sinh(c);
        return ever
                - Math.exp(-c * x)
                        * series(n -> n
                                * Math.PI
                                * Math.sin(n * Math.PI * x)
                                * Math.exp(-(n * n * RATE + c * c / 2) * t)
                                / (n * n * RATE + c * c / 2));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.3", "0.4, 0", "0.3, 3"})
    void firstPassageOfABridge(double before, double after) {
        double[] times = Fit.sample(DRAWS, () -> BridgePassage.firstPassage(before, after, 1, random));
        // In w = √(1 − time) the density has no singularity.
        Fit.assertDensity(
                Arrays.stream(times).map(time -> Math.sqrt(1 - time)).toArray(),
                Fit.grid(0, 1, 400),
                w -> Math.pow(1 - w * w, -1.5)
                        * Math.exp(-before * before / (2 - 2 * w * w) - after * after / (2 * w * w)));
    }

    /** Both envelopes, on each side of the switch between them, and |θ|√t = 1000. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 7",
        "0.1, 0.3, 0, 7",
        "0, 0.5, 0, 7",
        "2, -3, 0, 9",
        "2, -2.4, 0, 9",
        "6, 0, 0, 4",
        "0, 1000, 0, 0.03",
        "3, 1000, 0, 0.03",
        "1, -1000, 992, 1006"
    })
    void bridgeLocalTime(double s, double theta, double from, double to) {
        Fit.assertDensity(
                Fit.sample(DRAWS, () -> BridgeLocalTime.sample(s, theta, 1, random)),
                Fit.grid(from, to, 150),
                l -> (s + l) * Math.exp(-(l - from) * (l + from + 2 * s + 2 * theta) / 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 2e-5, 0.3, 9})
    void truncatedExponential(double limit) {
        Fit.assertLaw(
                Fit.sample(DRAWS, () -> random.exponentialBelow(limit)),
                Fit.grid(0, limit, 100),
                x -> Math.expm1(-x) / Math.expm1(-limit));
    }

    @Test
    void uniformsAvoidBothEnds() {
        for (long bits : new long[] {0, -1}) {
            UniformRandomProvider stuck = () -> bits;
            assertThat(new BlockRandom(stuck).uniform()).isEqualTo(bits == 0 ? 0x1p-53 : 1 - 0x1p-53);
        }
    }

    @Test
    void theSqueezesOnTheExponentialDecideAsItDoes() {
        for (double x : Fit.grid(0, 40, 9973)) {
            assertThat(ExponentialSqueeze.exceeds(3, x, 3 * Math.exp(-x) * (1 - 1e-12)))
                    .isTrue();
            assertThat(ExponentialSqueeze.exceeds(3, x, 3 * Math.exp(-x) * (1 + 1e-12)))
                    .isFalse();
        }
    }

    /** With four steps most draws take the rare path through the caps. */
    @Test
    void aCoarseEnvelopeStillGivesItsDensity() {
        StepEnvelope envelope = new StepEnvelope(new Unimodal(new Interval(0, 1), x -> x * x * (1 - x)), 4);
        assertThat(envelope.boxShare()).isLessThan(0.5);
        Fit.assertLaw(
                Fit.sample(DRAWS, envelope.open(random)::next), Fit.grid(0, 1, 100), x -> x * x * x * (4 - 3 * x));
    }

    @Test
    void aDensityAboveItsEnvelopeStopsTheRun() {
        StepEnvelope.Target liar = new StepEnvelope.Target() {
            @Override
            public List<Interval> supports() {
                return List.of(new Interval(0, 1));
            }

            @Override
            public double logAt(int part, double x) {
                return 1;
            }

            @Override
            public Interval logBounds(int part, double from, double to) {
                return new Interval(-1, 0);
            }
        };
        assertThatThrownBy(() -> Fit.sample(100, new StepEnvelope(liar, 2).open(random)::next))
                .isInstanceOf(SamplingException.class);
    }
}
