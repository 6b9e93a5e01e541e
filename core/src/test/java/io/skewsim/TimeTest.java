package io.skewsim;

import static io.skewsim.Fit.normalCdf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that change in time, against closed forms. */
@Scaled
class TimeTest {
    private static final int DRAWS = SampleSize.draws(100_000);

    /** The probability that Brownian motion from 0 has met the line a + bt by t. For b below 0 it is the inverse Gaussian law. */
    private static double hasMetLine(double a, double b, double t) {
        return normalCdf(-(a + b * t) / Math.sqrt(t)) + Math.exp(-2 * a * b) * normalCdf((b * t - a) / Math.sqrt(t));
    }

    /** A path that has ended counts as lying at infinity. */
    private static double[] livePositions(DrawStream stream) {
        return Fit.sample(DRAWS, stream, path -> path.exitBy().isEmpty() ? path.position(0) : Double.POSITIVE_INFINITY);
    }

    /** Each path that ends must lie on the wall. */
    private static double[] exitTimes(Model model, DoubleUnaryOperator wall) {
        DrawStream stream = model.sampler().stream(1);
        return Fit.sample(DRAWS, () -> {
            double x = stream.next();
            double time = stream.exitTime().orElse(Double.POSITIVE_INFINITY);
            if (Double.isFinite(time) && Math.abs(x - wall.applyAsDouble(time)) > 1e-12) {
                throw new AssertionError(x + " is off the wall at t = " + time);
            }
            return time;
        });
    }

    @ParameterizedTest
    @CsvSource({"-0.7, 4, false", "-0.7, 4, true", "0.4, 4, false", "0.4, 4, true", "-2, Infinity, false"})
    void exitThroughAStraightLineIsInverseGaussian(double slope, double horizon, boolean extremes) {
        Model model = Model.builder()
                .sigma("2")
                .drift("0.5")
                .upper("2 + t*(0.5 + 2*" + slope + ")", WallKind.ABSORBING)
                .start(0)
                .horizon(horizon)
                .build();
        Fit.assertLaw(
                exitTimes(extremes ? model.withExtremes() : model, t -> 2 + t * (0.5 + 2 * slope)),
                Fit.grid(0.05, 4, 40),
                t -> hasMetLine(1, slope, t));
    }

    /** X is e^(−t)·W(τ) with τ = (e^(2t) − 1)/2, and the wall is the line 1 − 0.4τ for W. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurvedWallIsALineOnTheClockOfAnOrnsteinUhlenbeckProcess(boolean extremes) {
        Model model = Model.parse(
                "drift = -x, sigma = 1, start = 0, horizon = 2, upper = {at = \"1.2*exp(-t) - 0.2*exp(t)\", kind = absorbing}, extremes = "
                        + extremes);
        Fit.assertLaw(
                exitTimes(model, t -> 1.2 * Math.exp(-t) - 0.2 * Math.exp(t)),
                Fit.grid(0.05, 2, 40),
                t -> hasMetLine(1, -0.4, Math.expm1(2 * t) / 2));
    }

    @Test
    void aLinearDriftKeepsTheLawGaussianAndKillingInTimeThinsIt() {
        DrawStream stream = Model.parse(
                "drift = \"(3*cos(5*t) - x)/(1 + t)\", sigma = \"exp(-t)\", killing = \"0.3*t^2\", start = 1, horizon = 2")
                .sampler()
                .stream(1);
        // (1 + t)·X has the drift 3 cos 5t.
        double mean = (1 + 0.6 * Math.sin(10)) / 3;
        double deviation = Math.sqrt(Fit.integral(t -> Math.pow((1 + t) * Math.exp(-t), 2), 0, 2, 4)) / 3;
        double[] live = livePositions(stream);
        Fit.assertLaw(
                live,
                Fit.grid(mean - 3 * deviation, mean + 3 * deviation, 30),
                x -> Math.exp(-0.8) * normalCdf((x - mean) / deviation));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-x + 0*t",
                "-x + t - t",
                "-x*(sin(t)^2 + cos(t)^2)",
                "ifelse(t < 0.3, -x, -2*x/2)",
                "-x*(t < 5)",
                "sin(t)*sin(x)^2 + sin(t)*cos(x)^2 - sin(t) - x"
            })
    void aModelThatOnlyMentionsTheTimeHasThePlainLaw(String drift) {
        DrawStream stream = Model.builder().drift(drift).sigma("1").start(1).horizon(1).build().sampler().stream(1);
        Fit.assertLaw(
                Fit.sample(DRAWS, stream::next),
                Fit.grid(-2, 2, 30),
                x -> normalCdf((x - Math.exp(-1)) / Math.sqrt(-Math.expm1(-2) / 2)));
    }

    @Test
    void aParameterNamedTKeepsItsMeaning() {
        Model named = Model.parse("parameters = {t = 2}, drift = t, sigma = 1, start = 0, horizon = 1");
        assertThat(named.sampler().stream(1).next())
                .isEqualTo(Model.parse("drift = 2, sigma = 1, start = 0, horizon = 1").sampler().stream(1)
                        .next());
    }

    @Test
    void theTimeCanTakeAnotherNameAndLeaveTToAParameter() {
        assertThat(Model.builder()
                        .timeVariable("s")
                        .parameter("t", 2)
                        .drift("t*s")
                        .sigma("1")
                        .start(0)
                        .horizon(1)
                        .build()
                        .sampler()
                        .stream(1)
                        .next())
                .isEqualTo(Model.parse("drift = \"2*t\", sigma = 1, start = 0, horizon = 1").sampler().stream(1)
                        .next());
    }

    /** The side at the end is that of the last zero, whose time on the clock has the arcsine law. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0.25", "sqrt(1 + 2*t), 2, 0.3125"})
    void aSkewnessThatJumpsActsOnTheLastExcursion(String sigma, double clock, double clockAtTheJump) {
        DrawStream stream = Model.builder()
                .interfaceAt(0, "ifelse(t < 0.25, 0.8, -0.6)")
                .sigma(sigma)
                .start(0)
                .horizon(1)
                .build()
                .withLocalTime()
                .sampler()
                .stream(1);
        double[] localTimes = new double[DRAWS];
        double[] ends = new double[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            ends[i] = stream.next() > 0 ? 1 : 0;
            localTimes[i] = stream.localTime(0, 0);
        }
        double early = 2 / Math.PI * Math.asin(Math.sqrt(clockAtTheJump / clock));
        Fit.assertMean(ends, 0.9 * early + 0.2 * (1 - early));
        Fit.assertLaw(localTimes, Fit.grid(0.1, 3, 20), l -> 2 * normalCdf(l / Math.sqrt(clock)) - 1);
    }

    @ParameterizedTest
    @CsvSource({"1 + (t > 0.5), 2.5", "sqrt(1 + 3*t), 2.5"})
    void theMaximumIsCarriedFromOneEpochToTheNext(String sigma, double clock) {
        DrawStream stream = Model.builder().sigma(sigma).start(0).horizon(1).build().withExtremes().sampler().stream(1);
        double[] maxima = Fit.sample(DRAWS, stream, path -> path.maximum(0));
        Fit.assertLaw(maxima, Fit.grid(0.1, 5, 30), m -> 2 * normalCdf(m / Math.sqrt(clock)) - 1);
    }

    /** With K = t + t², e^K·X is a squared Bessel process of dimension 0.8 on the clock ∫e^K σ²/4x. */
    @Test
    void aSingularEndOfOneDimensionTakesADriftThatVaries() {
        DrawStream stream = Model.parse(
                "drift = \"0.2*(1 + t) - (1 + 2*t)*x\", sigma = \"sqrt((1 + t)*x)\", lower = {at = 0, kind = reflecting}, start = 0, horizon = 1")
                .sampler()
                .stream(1);
        GammaDistribution law =
                GammaDistribution.of(0.4, Math.exp(-2) * Fit.integral(t -> Math.exp(t + t * t) * (1 + t), 0, 1, 2) / 2);
        Fit.assertLaw(
                Fit.sample(DRAWS / 4, stream::next),
                Arrays.stream(Fit.grid(0.02, 0.98, 24))
                        .map(law::inverseCumulativeProbability)
                        .toArray(),
                law::cumulativeProbability);
    }

    @Test
    void aStationaryStartIsThatOfTheFormulasBeforeTheySwitch() {
        DrawStream stream = Model.parse(
                "drift = \"2*(t > 0) - x\", sigma = 1, killing = \"(t > 0)*(x < 50)\", start = stationary, horizon = 1")
                .sampler()
                .stream(1);
        double[] live = livePositions(stream);
        Fit.assertLaw(
                live, Fit.grid(-0.5, 3, 20), x -> Math.exp(-1) * normalCdf((x + 2 * Math.expm1(-1)) * Math.sqrt(2)));
    }

    /** Neither epoch alone would take a path as far as both do. */
    @Test
    void theWorkingRangeAllowsForTheWholeHorizon() {
        DrawStream stream =
                Model.parse("drift = \"8*(30 - x)*(t < 1)\", sigma = \"ifelse(t < 1, 0.4, 1)\", start = 0, horizon = 2")
                        .sampler()
                        .stream(1);
        Fit.assertLaw(
                Fit.sample(DRAWS / 20, stream::next),
                Fit.grid(28, 32, 10),
                x -> normalCdf((x + 30 * Math.expm1(-8)) / Math.sqrt(1.01)));
    }

    /** Were its outward drift to act all the time, the range would be e^50 wide. */
    @Test
    void aSpringThatIsUnstableNowAndThenKeepsAFiniteRange() {
        DrawStream stream =
                Model.parse("drift = \"-x*(0.5 + cos(t))\", sigma = 1, start = 0, horizon = 100").sampler().stream(1);
        double deviation =
                Math.sqrt(Fit.integral(t -> Math.exp(t - 100 + 2 * (Math.sin(t) - Math.sin(100))), 0, 100, 100));
        Fit.assertLaw(
                Fit.sample(1000, stream::next), Fit.grid(-deviation, deviation, 4), x -> normalCdf(x / deviation));
    }

    /** The first drift is a single forcing. The others have another equation in each epoch. */
    @Large
    @ParameterizedTest
    @CsvSource({"u(t), 10001", "u(t) + 0*(x > u(t)), 60", "u(t)*(x < 1e3 + u(t)), 210"})
    void aLongRecordOfStepsIsFollowed(String drift, int rows) {
        double[] times =
                IntStream.range(0, rows).mapToDouble(i -> (double) i / rows).toArray();
        double[] values = Arrays.stream(times).map(t -> 2 + Math.sin(1e3 * t)).toArray();
        DrawStream stream = Model.builder()
                .table("u", times, values, Interpolation.STEP)
                .drift(drift)
                .sigma("0.01")
                .start(0)
                .horizon(1)
                .build()
                .sampler()
                .stream(1);
        Fit.assertMean(
                Fit.sample(300, stream::next), Arrays.stream(values).average().orElseThrow());
    }

    @Large
    @Test
    void eulerFollowsAndIsLateToTheWalls() {
        Reference reference = new Reference("collapsing-bounds");
        ToDoubleFunction<Double> lateness = step -> {
            DrawStream stream = Model.parse(reference.text()).sampler(Method.EULER, step).stream(1);
            return Arrays.stream(Fit.sample(
                                    20_000, stream, path -> path.exitTime().orElse(1)))
                            .average()
                            .orElseThrow()
                    - reference.values("time_alive").get(1.0);
        };
        // The bias goes as the root of the step, and the standard error is 0.002.
        assertThat(lateness.applyAsDouble(0.016)).isBetween(0.08, 0.14);
        assertThat(lateness.applyAsDouble(0.001)).isBetween(0.015, 0.045);
    }

    @Test
    void eulerTakesEachStepFromItsOwnTime() {
        DrawStream stream = Model.parse("drift = \"t + 4*(t >= 0.5)\", sigma = \"1 + t\", start = 0, horizon = 1")
                .sampler(Method.EULER, 0.25)
                .stream(1);
        double deviation = Math.sqrt((1 + 1.5625 + 2.25 + 3.0625) / 4);
        Fit.assertLaw(Fit.sample(DRAWS, stream::next), Fit.grid(-1, 6, 20), x -> normalCdf((x - 2.375) / deviation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = 1, drift = "tanh(x - t)"                                           | only as a sum of         | h*floor(t/h)
            sigma = 1, drift = "x > t"                                                 | only as a sum of         | h*floor(t/h)
            sigma = "1 + t*x^2"                                                        | one factor f(t)          | h*floor(t/h)
            sigma = ["1 + t", 1], interfaces = [{at = 1}]                              | one factor f(t)          | h*floor(t/h)
            diffusivity = "cos(4*t)"                                                   | is negative              | at least 0
            diffusivity = "max(t - 0.5, 0)", drift = -x                                | 0 for a while            | changes the law
            sigma = 0.001, drift = "t^-0.7"                                            | near its pole            | changes the law
            diffusivity = "max(t - 0.5, 0)", times = [0.25]                            | no noise yet             | observe the paths later
            diffusivity = "t > 0.5"                                                    | at t = 0.25              | greater than 0
            sigma = 1, interfaces = [{at = 0, beta = "sin(t)"}]                        | beta can jump            | h*floor(t/h)
            sigma = 1, interfaces = [{at = 0, beta = "2*(t > 0.5)"}]                   | at t = 0.75              | between -1 and 1
            sigma = 1, interfaces = [{at = t}]                                         | interfaces.at            | cannot depend on the time
            diffusivity = 1, potential = "x*t"                                         | potential can jump       | belongs in the drift
            sigma = 1, lower = {at = "t - 1", kind = reflecting}                       | only an absorbing wall   | measures x from the wall
            sigma = 1, upper = {at = "1 + (t > 0.5)", kind = absorbing}                | jumps from 1 to 2        | linear table
            sigma = 1, upper = {at = "2 + sign(t - 0.5)", kind = absorbing}            | jumps from 1 to 3        | changes the law
            sigma = 1, upper = {at = "sqrt(0.5 - t)", kind = absorbing}                | upper: this is undefined | t = 0.5
            sigma = [1, 2], interfaces = [{at = 0.5}], upper = {at = "1 - t", kind = absorbing} | moves onto x = 0.5 | stops short
            sigma = 1, drift = "-x/(1 - t)"                                            | grows without bound      | t = 1
            sigma = 1, drift = "floor(10001.5*t)"                                      | limit of 10,000 jumps    | shorter horizon
            sigma = 1, killing = "cos(4*t)"                                            | killing: this is below 0 | at least 0
            sigma = 1, drift = "100*t*(1 + x^2)"                                       | can explode              | absorbing wall
            sigma = "sqrt(x)", drift = "0.2 + 0.1*t", lower = {at = 0, kind = reflecting} | delta varies in time  | h*floor(t/h)
            sigma = 1, drift = t, method = retrospective                               | changes in time          | auto
            sigma = 1, upper = {at = "1 + t", kind = absorbing}, horizon = inf         | finite mean time alive   | give a number
            """)
    void whatIsBeyondTheFormsIsRefusedWithTheNearestThatWorks(String keys, String cause, String cure) {
        assertThatThrownBy(() -> Model.parse(keys + ", start = 0" + (keys.contains("horizon") ? "" : ", horizon = 1"))
                        .sampler())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(cause, cure);
    }
}
