package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ends where σ vanishes or blows up, or the drift has a pole, against closed forms. */
@Scaled
class SingularEndsTest {
    private static final int DRAWS = SampleSize.draws(200_000);

    /** CIR with k = 1 and σ = 1 in the distance from an end, whose dimension is four times the mean. */
    private static String squareRoot(double dimension, Side side, double end, String kind, double from) {
        String gap = "(%d*(x - %s))".formatted(-side.sign(), end);
        return "drift = \"%d*(%s - %s)\", sigma = \"sqrt%s\", %s = {at = %s, kind = %s}, start = %s, horizon = 1"
                .formatted(-side.sign(), dimension / 4, gap, gap, side.key(), end, kind, end - side.sign() * from);
    }

    /** A Poisson mixture of gamma laws. */
    private static double squareRootCdf(double dimension, double from, double time, double distance) {
        double scale = -Math.expm1(-time) / 2;
        double mean = from * Math.exp(-time) / scale;
        return IntStream.range(0, from == 0 ? 1 : 60)
                .mapToDouble(k -> (from == 0 ? 1 : PoissonDistribution.of(mean).probability(k))
                        * GammaDistribution.of(dimension / 2 + k, scale).cumulativeProbability(distance))
                .sum();
    }

    /** Powers of two that lie far enough from the end for the rounding of a draw not to matter. */
    private static double[] distances(double end) {
        return IntStream.rangeClosed(end == 0 ? -300 : -30, 3)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "0.02, LOWER, 0, reflecting, 0.1",
        "0.4, LOWER, 0, reflecting, 0",
        "0.4, UPPER, 7, reflecting, 0.25",
        "1, LOWER, -3, reflecting, 0",
        "1.99, LOWER, 0, reflecting, 1e-30",
        "2, LOWER, 0, open, 0.1",
        "2, UPPER, 0, open, 0",
        "2, LOWER, 1, absorbing, 0",
        "7, LOWER, 0, reflecting, 0.5"
    })
    void theSquareRootProcessHasItsLawAtEachTime(double dimension, Side side, double end, String kind, double from) {
        DrawStream stream =
                Model.parse(squareRoot(dimension, side, end, kind, from)).withTimes(0.3).sampler().stream(1);
        double[] early = new double[DRAWS];
        double[] late = new double[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            late[i] = -side.sign() * (stream.next() - end);
            early[i] = -side.sign() * (stream.position(0) - end);
        }
        Fit.assertLaw(early, distances(end), gap -> squareRootCdf(dimension, from, 0.3, gap));
        Fit.assertLaw(late, distances(end), gap -> squareRootCdf(dimension, from, 1, gap));
    }

    /** An interface that changes nothing forces many short moves, with interval moves between them. */
    @Test
    void theSquareRootProcessHasItsLawByShortMovesToo() {
        Model model = Model.parse(squareRoot(0.4, Side.LOWER, 0, "reflecting", 0.1) + ", interfaces = [{at = 0.5}]");
        Fit.assertLaw(
                Fit.sample(DRAWS, model.sampler().stream(1)::next),
                distances(0),
                gap -> squareRootCdf(0.4, 0.1, 1, gap));
    }

    /** From y, a Bessel process is absorbed at the time y²/2G, with G of shape 1 − δ/2. A drift r·x changes the clock. */
    @ParameterizedTest
    @CsvSource({"-2, 0", "-0.5, 0.1", "0.25, -0.3", "0.45, 0", "0.6, 0.2", "0.9, 0"})
    void constantElasticityDefaultsAtItsExactTime(double power, double rate) {
        DrawStream stream = Model.builder()
                .parameter("p", power)
                .parameter("r", rate)
                .drift("r*x")
                .sigma("2*x^p")
                .lower(0, WallKind.ABSORBING)
                .start(2.1)
                .horizon(6)
                .build()
                .sampler()
                .stream(1);
        double[] times =
                Fit.sample(DRAWS, () -> stream.next() == 0 ? stream.exitTime().orElseThrow() : 7);
        double y = Math.pow(2.1, 1 - power) / 2 / (1 - power);
        double growth = 2 * rate * (1 - power);
        GammaDistribution gamma = GammaDistribution.of(0.5 / (1 - power), 1);
        Fit.assertLaw(
                times,
                Fit.grid(0.1, 6, 59),
                t -> gamma.survivalProbability(y * y / 2 / (rate == 0 ? t : -Math.expm1(-growth * t) / growth)));
    }

    /** Kimura's formula, from one copy of the allele. */
    @Test
    void anAlleleFixesWithItsProbability() {
        DrawStream stream = Model.parse("""
                        drift = "0.05*x*(1 - x)", sigma = "sqrt(x*(1 - x)/200)", start = 0.005, horizon = 1e4
                        lower = {at = 0, kind = absorbing}, upper = {at = 1, kind = absorbing}""").sampler().stream(1);
        double[] fixed = Fit.sample(DRAWS, () -> {
            double x = stream.next();
            assertThat(stream.exitBy()).contains(x == 1 ? "upper" : "lower");
            return x;
        });
        Fit.assertBoundedMean(fixed, Math.expm1(-0.1) / Math.expm1(-20), "fixation");
    }

    @Test
    void aStartOnAnEndThatAbsorbsEndsAtOnce() {
        DrawStream stream = Model.parse(squareRoot(0.4, Side.UPPER, 2, "absorbing", 0)).sampler().stream(1);
        assertThat(stream.next()).isEqualTo(2);
        assertThat(stream.exitTime()).hasValue(0);
        assertThat(stream.exitBy()).contains("upper");
    }

    private static double[] draws(String model) {
        return Fit.sample(2000, Model.parse(model).sampler().stream(1)::next);
    }

    @Test
    void atAnEndThatIsNeverReachedAllKindsAreOneAndNoneIsNeeded() {
        String keys = "drift = \"0.3*(0.15 - x)\", sigma = \"0.3*sqrt(x)\", start = 0.02, horizon = 1";
        double[] open = draws(keys + ", lower = {at = 0, kind = open}");
        assertThat(draws(keys + ", lower = {at = 0, kind = reflecting}")).isEqualTo(open);
        assertThat(draws(keys + ", lower = {at = 0, kind = absorbing}")).isEqualTo(open);
        assertThat(draws(keys)).containsExactly(open, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.3            | start = 1
            0.2*x          | start = -1
            0.3*sqrt(x)    | start = 0.05, lower = {at = 0, kind = absorbing}
            2 + sin(x)/x   | start = 0.1, interfaces = [{at = 1, beta = 0.5}]
            """)
    void aNegativeSigmaMeansItsAbsoluteValue(String sigma, String keys) {
        assertThat(draws("sigma = \"-(%s)\", horizon = 1, %s".formatted(sigma, keys)))
                .isEqualTo(draws("sigma = \"%s\", horizon = 1, %s".formatted(sigma, keys)));
    }

    /** No switch marks these jumps and kinks. The solver shares the mesh, so they are held against the same model with one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = 1, drift = "-2*x/sqrt(x^2)"    | sigma = 1, drift = "-2*sign(x)"
            a = "2 + x/sqrt(x^2)"                  | a = "2 + sign(x)"
            diffusivity = 1, porosity = "2 + x/sqrt(x^2)" | diffusivity = 1, porosity = "2 + sign(x)"
            sigma = "1 + (x^2)^0.5"                | sigma = "1 + abs(x)"
            sigma = 1, drift = "atan(1/x)"         | sigma = 1, drift = "sign(x)*pi/2 - atan(x)"
            """)
    void aKinkThatHidesInASingularPointIsFound(String hidden, String plain) {
        String rest = ", start = 0.2, horizon = 1";

        Fit.assertLaw(
                Fit.sample(DRAWS, Model.parse(hidden + rest).sampler().stream(1)::next),
                Fit.grid(-2, 2, 40),
                Models.solvedLaw(plain + rest)::cdf);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            drift = 0.1, sigma = sqrt(x)                                         | delta = 0.4, and the model must say what happens there; add lower = { at = 0, kind = reflecting }
            sigma = "x^-2"                                                       | sigma grows without bound
            sigma = "sqrt(x*(1.3 - x))", lower = {at = 0, kind = absorbing}      | add upper = { at = 1.3, kind = absorbing }
            drift = "1/(x - 1)", sigma = 1                                       | add lower = { at = 1, kind = open }
            sigma = sqrt(x), lower = {at = 0, kind = reflecting}                 | cannot leave again; write lower = { at = 0, kind = absorbing }
            drift = 0.49999, sigma = sqrt(x), lower = {at = 0, kind = open}      | can reach the open end at 0 of dimension delta = 1.99996,
            sigma = 1, upper = {at = 1, kind = open}                             | can reach the open end at 1
            diffusivity = -1                                                     | must be greater than 0
            drift = -1, sigma = x, lower = {at = 0, kind = absorbing}            | sigma goes as d^1 and the drift as d^0
            sigma = x - 1, lower = {at = 1, kind = open}                         | start: the start touches a singularity
            drift = 0.2, sigma = "x^0.3", lower = {at = 0, kind = reflecting}    | leaves phi unbounded
            drift = log(x), sigma = 1, lower = {at = 0, kind = reflecting}       | leaves phi unbounded
            sigma = "1 + sqrt(abs(x))"                                           | no exact move across it
            drift = "-1 - x^2.3", sigma = 1                                      | can fall below x = 0, where the formulas are undefined
            """)
    void aRefusalGivesTheTrueReasonAndTheLineToAdd(String keys, String reason) {
        assertThatThrownBy(() -> Model.parse(keys + ", start = 1, horizon = 1").sampler())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    /** Two steps from x = 0.1, worked out by quadrature. Mirroring or absorbing at 0 would give other shares. */
    @Test
    void eulerTruncatesFully() {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        DoubleBinaryOperator below =
                (from, x) -> normal.cumulativeProbability((x - from - (0.1 - from) / 2) / Math.sqrt(from / 2));
        DoubleUnaryOperator first = NormalDistribution.of(0.1, Math.sqrt(0.05))::density;
        Sampler euler =
                Model.parse(squareRoot(0.4, Side.LOWER, 0, "reflecting", 0.1)).sampler(Method.EULER, 0.5);
        double[] draws = Fit.sample(DRAWS, euler.stream(1)::next);
        assertThat(Arrays.stream(draws).min()).hasValue(0);
        Fit.assertLaw(
                draws,
                Fit.grid(0, 1, 40),
                x -> Fit.integral(first, -3, Math.min(0, x - 0.05), 60)
                        + Fit.integral(
                                root -> 2
                                        * root
                                        * first.applyAsDouble(root * root)
                                        * below.applyAsDouble(root * root, x),
                                0,
                                2,
                                200));
    }

    @Test
    void eulerGoesOnWhereAnInfiniteSigmaThrowsIt() {
        Sampler euler = Model.parse(new Reference("cev-negative-power").text()).sampler(Method.EULER, 0.1);
        assertThat(Arrays.stream(Fit.sample(DRAWS, euler.stream(1)::next)).max().orElseThrow())
                .as("beyond the working range, which ends before 15")
                .isGreaterThan(20);
    }

    @ParameterizedTest
    @CsvSource({"EULER, disc-from-centre, first step would be infinite", "RANDOM_WALK, cev-default, no singular end"})
    void aSchemeThatCannotTakeAnEndSaysSo(Method method, String name, String reason) {
        Model model = Model.parse(new Reference(name).text());
        assertThatThrownBy(() -> model.sampler(method, 0.01)).hasMessageContaining(reason);
    }
}
