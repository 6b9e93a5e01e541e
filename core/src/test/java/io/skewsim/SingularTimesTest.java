package io.skewsim;

import static io.skewsim.Fit.normalCdf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Functions of time that are 0/0, or have a zero, a pole or an infinite slope, against closed forms. */
@Scaled
class SingularTimesTest {
    private static final int DRAWS = SampleSize.draws(4000);

    /** The means and variances are integrals of the formulas, by their primitives or by tables of Si and E₁. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = 0.01, drift = "sin(t)/t"                     | 1.6054129768 | 2e-4
            sigma = 0.01, drift = "sin(t - 1)/(t - 1)"           | 1.8921661407 | 2e-4
            sigma = 0.01, drift = "(1 - cos(t))/t^2"             | 0.8973395585 | 2e-4
            sigma = 0.01, drift = "t*log(t)"                     | 0.3862943611 | 2e-4
            sigma = 0.01, drift = "exp(-1/t)/t^2"                | 0.6065306597 | 2e-4
            sigma = 0.01, drift = "exp(-log(t/2)^2)/t"           | 0.8862269255 | 2e-4
            sigma = 0.1, drift = "t^1.1/t"                       | 1.9486790228 | 0.02
            sigma = 1, drift = "1/sqrt(t)"                       | 2.8284271247 | 2
            sigma = 1, drift = "t^-0.5 + dlnorm(t, log(2), 1)"   | 3.3284271247 | 2
            diffusivity = t, drift = 1                           | 2            | 4
            sigma = "t - 1"                                      | 0            | 0.6666666667
            diffusivity = "1 + sin(pi*t)"                        | 0            | 4
            diffusivity = "max(sin(pi*t), 0)"                    | 0            | 1.2732395447
            diffusivity = "exp(-1/t)/t^2"                        | 0            | 1.2130613194
            diffusivity = "t^-0.5"                               | 0            | 5.6568542495
            diffusivity = "sqrt(t - 2024)", start_time = 2024    | 0            | 3.7712361663
            """)
    void aDriftAndANoiseOfTimeAloneKeepTheLawGaussian(String keys, double mean, double variance) {
        DrawStream stream =
                Model.parse(keys + ", start = 0, horizon = " + (keys.contains("start_time") ? 2026 : 2))
                        .sampler()
                        .stream(1);
        double[] scores = Fit.sample(DRAWS, () -> (stream.next() - mean) / Math.sqrt(variance));
        Fit.assertLaw(scores, Fit.grid(-2, 2, 8), Fit::normalCdf);
        Fit.assertMean(Arrays.stream(scores).map(z -> z * z).toArray(), 1);
    }

    @Test
    void aWeibullHazardWithAPoleGivesWeibullLifetimes() {
        DrawStream stream =
                Model.parse("sigma = 1, killing = \"0.4*t^-0.6\", start = 0, horizon = 2").sampler().stream(1);
        Fit.assertLaw(
                exitTimes(stream, DRAWS),
                new double[] {1e-4, 1e-3, 0.01, 0.1, 1, 2},
                t -> -Math.expm1(-Math.pow(t, 0.4)));
    }

    /** Half of these paths die within 1e-9 of the horizon, and their times must be right all the same. */
    @Test
    void exitTimesFollowAPoleAllTheWay() {
        DrawStream stream =
                Model.parse("sigma = 1, killing = \"30*t^-0.75\", start = 0, horizon = 1").sampler().stream(1);
        Fit.assertLaw(
                exitTimes(stream, DRAWS),
                new double[] {1e-14, 1e-12, 1e-10, 1e-9, 1e-8},
                t -> -Math.expm1(-120 * Math.pow(t, 0.25)));
    }

    @Test
    void aKillingOutlastsANoiseThatDies() {
        DrawStream stream =
                Model.parse("sigma = \"exp(-0.05*t)\", killing = 0.1, start = 0, horizon = inf").sampler().stream(1);
        Fit.assertLaw(exitTimes(stream, DRAWS), Fit.grid(2, 40, 19), t -> -Math.expm1(-0.1 * t));
    }

    /** On the clock t², the first passage is Brownian motion's. */
    @Test
    void exitsAreTimedByTheClockOfANoiseThatStartsAtZero() {
        DrawStream stream =
                Model.parse("diffusivity = t, upper = {at = 1, kind = absorbing}, start = 0, horizon = 3, times = [1]")
                        .sampler()
                        .stream(1);
        Fit.assertLaw(exitTimes(stream, 50 * DRAWS), Fit.grid(0.3, 3, 27), t -> 2 * normalCdf(-1 / t));
    }

    private static double[] exitTimes(DrawStream stream, int count) {
        return Fit.sample(count, stream, path -> path.exitTime().orElse(Double.POSITIVE_INFINITY));
    }

    /** By optional stopping, which needs each path to lie where the wall took it, X and X² − t keep their means. */
    @ParameterizedTest
    @CsvSource({
        "1 + t^0.2",
        "1 - t^0.02",
        "1 + abs(t - 0.5)^0.1",
        "1.5 - cbrt(t - 0.5)",
        "sin(t)/t",
        "1 + sqrt(t*log(3/t))"
    })
    void aWallWithAnInfiniteSlopeTakesPathsWhereTheyAre(String wall) {
        DrawStream stream = Model.builder()
                .sigma("1")
                .upper(wall, WallKind.ABSORBING)
                .uniformStart(0, 1)
                .horizon(1)
                .build()
                .sampler()
                .stream(1);
        double[] travels = new double[DRAWS];
        double[] squares = new double[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            travels[i] = stream.next() - stream.start();
            squares[i] = travels[i] * travels[i] - stream.exitTime().orElse(1);
        }
        Fit.assertMean(travels, 0);
        Fit.assertMean(squares, 0);
    }

    @Test
    void aStationaryStartTakesTheLimitOfItsFormulas() {
        DrawStream stream =
                Model.parse("drift = \"2 - x*sin(t)/t\", sigma = 1, start = stationary, horizon = 0.1")
                        .sampler()
                        .stream(1);
        Fit.assertLaw(
                Fit.sample(DRAWS, stream, DrawStream::start),
                Fit.grid(1, 3, 8),
                x -> normalCdf((x - 2) * Math.sqrt(2)));
    }

    /** With σ = s·d^p at the distance d, the time of absorption on the clock ∫s² dt is 1/(2(1 − p)²·G), with G of shape 1/(2(1 − p)). */
    @ParameterizedTest
    @CsvSource({"x - 1, lower, 1, 2, 0.98, 5", "3 - x, upper, 3, 2, 0.98, 5", "x, lower, 0, 1, 0.99, 8"})
    void aJumpInTimeKeepsTheDistanceToASingularEnd(
            String distance, String side, double end, double start, double power, double scale) {
        DrawStream stream = Model.parse(
                "sigma = \"%s*(%s)^%s*ifelse(t < 1.5, 1, 1.1)\", %s = {at = %s, kind = absorbing}, start = %s, horizon = 2"
                        .formatted(scale, distance, power, side, end, start))
                .sampler()
                .stream(1);
        double[] times = exitTimes(stream, 25 * DRAWS);
        GammaDistribution law = GammaDistribution.of(1 / (2 - 2 * power), 1);
        assertThat(times).doesNotContain(1.5);
        Fit.assertLaw(
                times,
                Fit.grid(1, 2, 40),
                t -> law.survivalProbability(
                        1 / (2 * Math.pow(scale * (1 - power), 2) * (t + 0.21 * Math.max(0, t - 1.5)))));
    }
}
