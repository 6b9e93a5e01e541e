package io.skewsim.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.InvalidInputException;
import io.skewsim.Large;
import io.skewsim.Model;
import io.skewsim.Reference;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Payoff;
import io.skewsim.internal.solver.SolvedLaw;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expectations of the whole path, exit times, and runs with no horizon. */
class PathsTest {
    private static final int DRAWS = Integer.getInteger("skewsim.draws", 200_000);

    private static Summary.Estimate estimate(Summary run, int time, String name) {
        return run.estimates(time).stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static void assertEstimate(Summary run, String name, double expected) {
        Summary.Estimate estimate = estimate(run, run.times().size() - 1, name);
        assertThat(estimate.value()).as(name).isCloseTo(expected, within(Fit.Z * estimate.error() + 1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"diffusion-mri", "extremes", "knock-out", "several-dates"})
    void expectationsAgreeWithTheReferenceValuesAndTheCheckPasses(String name) {
        Reference reference = new Reference(name);
        Summary run = Runs.of(reference.text(), 0, DRAWS);
        assertThat(reference.expectations()).isNotEmpty().allSatisfy((key, value) -> assertEstimate(run, key, value));
        Check check = new Check(run);
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
        for (String key : reference.expectations().keySet()) {
            boolean tested = check.tests().stream()
                    .anyMatch(test -> test.name().equals(key) && test.p().isPresent());
            assertThat(tested)
                    .isEqualTo(key.equals("price"))
                    .isNotEqualTo(check.cautions().toString().contains(key));
        }
    }

    @Test
    void eachNameMeansWhatItSays() {
        Summary run = Runs.of("""
                variable = z, sigma = 1, interfaces = [{at = 0}], start = {normal = [0, 1e-9]}, killing = 1
                times = [0.1, "1/3"], horizon = 1, parameters.alive_ = 2
                expectations {
                  tanaka = "abs(z) - abs(z0) - local_time_1", square = "z^2 - time_alive", survives = "alive*exp(t)"
                  mean = "3*average - z_at(0.1) - x_at(0.3333333333) - z", later = "z*z_at(1/3)", range = "maximum - minimum"
                }""", 0, DRAWS);
        assertEstimate(run, "tanaka", 0);
        assertEstimate(run, "square", 0);
        assertEstimate(run, "survives", 1);
        assertEstimate(run, "mean", 0);
        assertEstimate(run, "later", 1 - Math.exp(-1.0 / 3));
        assertEstimate(
                run,
                "range",
                estimate(run, 2, "maximum").value()
                        - estimate(run, 2, "minimum").value());
        assertThat(estimate(run, 0, "later").value()).isNaN();
        assertThat(estimate(run, 1, "later").value()).isPositive();
    }

    @Test
    void aParameterWinsOverTheNameOfAPathsQuantity() {
        Summary run = Runs.of(
                "parameters {t = 2, X0 = 3, maximum = 5}, sigma = 1, start = 0, horizon = 1, expectations.e = \"t*x0*maximum\"",
                0,
                10);
        assertThat(run.estimates(0))
                .singleElement()
                .extracting(Summary.Estimate::value)
                .isEqualTo(30.0);
    }

    /** The passage of a Brownian motion with drift 2 over 3 is inverse Gaussian, of mean 3/2 and variance 3/8. */
    @Test
    void anExitTimeHasItsMomentsAndQuantiles() {
        Summary run = Runs.of(
                "sigma = 1, drift = 2, upper = {at = 3, kind = absorbing}, start = 0, horizon = inf", 0, 1000, DRAWS);
        Summary.Moments moments = run.moments(Fate.ABSORBED_UPPER);
        assertThat(moments.mean()).isCloseTo(1.5, within(Fit.Z * moments.meanError()));
        assertThat(moments.variance()).isCloseTo(0.375, within(Fit.Z * moments.varianceError()));
        DoubleUnaryOperator normal = NormalDistribution.of(0, 1)::cumulativeProbability;
        assertThat(new Quantiles(run).of(Fate.ABSORBED_UPPER)).hasSize(13).allSatisfy(quantile -> {
            double t = quantile.value();
            double below = normal.applyAsDouble((2 * t - 3) / Math.sqrt(t))
                    + Math.exp(12) * normal.applyAsDouble((-2 * t - 3) / Math.sqrt(t));
            assertThat(below)
                    .isCloseTo(quantile.p(), within(Fit.Z * Math.sqrt(quantile.p() * (1 - quantile.p()) / DRAWS)));
        });
    }

    @Test
    void eachExitHasBinsThatSuitIt() {
        Summary run = Runs.of("""
                sigma = 0.1, drift = 1, lower = {at = 0, kind = absorbing}, upper = {at = 50, kind = absorbing}
                start = 0.005, horizon = 1000""", 0, 20_000);
        for (Fate exit : List.of(Fate.ABSORBED_LOWER, Fate.ABSORBED_UPPER)) {
            List<Summary.Bin> bins = run.exits(exit);
            assertThat(bins.stream().mapToLong(Summary.Bin::count).sum()).isEqualTo(run.ended(0, exit));
            assertThat(bins).allMatch(bin -> bin.count() < run.ended(0, exit) / 4);
            assertThat(bins.get(bins.size() - 1).upper()).isEqualTo(1000);
        }
    }

    @Test
    void aNeuronIsFollowedUntilItFires() {
        Reference reference = new Reference("until-it-fires");
        Summary run = Runs.of(reference.text() + "\ntimes = [20, 30, 40, 60, 100]", 0, DRAWS);
        assertEstimate(run, "time_alive", 34.8873108);
        SolvedLaw end = new Check(run).solution().at(Double.POSITIVE_INFINITY);
        assertThat(end.timeAlive()).isCloseTo(34.8873108, within(1e-6));
        reference
                .values("upper")
                .forEach((time, share) -> assertThat(
                                (double) run.ended(run.times().indexOf(time), Fate.ABSORBED_UPPER) / DRAWS)
                        .isCloseTo(share, within(Fit.Z * Math.sqrt(share * (1 - share) / DRAWS))));
    }

    /** The means solve 𝒢u − killing·u = −1. */
    @Large
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sigma = 1, drift = 0.01, upper = {at = 1, kind = absorbing}, start = 0                                  | 100
        sigma = 1, drift = "-3/x", lower = {at = 1, kind = absorbing}, start = 2                                | 0.6
        sigma = 1e9, killing = 1e-7, start = 0                                                                  | 1e7
        sigma = 1, killing = "x^2/2", start = 0                                                                 | 2.6220575543
        sigma = "sqrt(x*(1 - x))", lower = {at = 0, kind = absorbing}, upper = {at = 1, kind = absorbing}, start = 0.5 | 1.3862943611
        diffusivity = 1e-9, lower = {at = 0, kind = reflecting}, upper = {at = 1e-6, kind = reactive, rate = 1e-3}, start = 0 | 1.5e-3
        """)
    void anInfiniteHorizonGivesTheMeanTimeAlive(String keys, double mean) {
        Summary run = Runs.of(keys + ", horizon = inf", 0, DRAWS / 2);
        assertEstimate(run, "time_alive", mean);
        Check check = new Check(run);
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
        assertThat(check.solution().at(Double.POSITIVE_INFINITY).timeAlive()).isCloseTo(mean, within(1e-6 * mean));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        horizon = inf                                                                  | and none can
        horizon = inf, upper = {at = 3, kind = absorbing}                              | finite mean time alive
        horizon = inf, upper = {at = 3, kind = absorbing}, drift = -0.1                | finite mean time alive
        horizon = inf, lower = {at = 1, kind = absorbing}, drift = "-0.45/x"           | finite mean time alive
        horizon = inf, killing = "abs(x) < 1"                                          | finite mean time alive
        horizon = inf, killing = 1, method = euler, step = 0.1                         | needs a finite horizon
        horizon = 1, expectations.e = "x_at(0.5)"                                      | add it to times
        horizon = 1, expectations.e = "x_at(t/2)"                                      | takes a number
        horizon = 1, expectations.e = local_time_1                                     | has 0 interface(s)
        horizon = 1, expectations.maximum = maximum                                    | choose another name
        horizon = 1, expectations.e = alvie                                            | did you mean alive?
        horizon = 1, drift = alive                                                     | only an expectation
        """)
    void whatHasNoAnswerIsRefused(String keys, String message) {
        assertThatThrownBy(() -> Model.parse("sigma = 1, start = 2, " + keys).sampler())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    /** The two models have one law at every time, and differ in how fast they move. */
    @Test
    void theCheckSeesWrongExtremesWhereThePositionsAreRight() {
        String model =
                "drift = \"-k*x\", sigma = \"sqrt(k)\", start = stationary, horizon = 1, extremes = true, parameters.k = ";
        Summary run = Runs.of(model + 1, 0, DRAWS);
        Check wrong = new Check(new Summary(
                ModelFile.parse("m", model + 1.1).read().equation(), run.layout(), run.observables(), run.tally()));
        assertThat(wrong.verdict()).isEqualTo(Check.Verdict.FAILED);
        assertThat(wrong.worst().name()).endsWith("mum");
        assertThat(new Check(run).verdict()).isEqualTo(Check.Verdict.PASSED);
    }

    @Test
    void theSolverFindsAWindowThatItsRulesWouldMiss() {
        Equation equation = ModelFile.parse(
                        "m", "sigma = 1, start = 0, horizon = 1, expectations.e = \"abs(x - 0.37) < 1e-5\"")
                .read()
                .equation();
        SolvedLaw law = new ForwardSolver(equation, new double[] {1}).solve().at(1);
        assertThat(law.expectation(Payoff.of(equation.expectations().get("e"), equation, 1)))
                .isCloseTo(2e-5 * NormalDistribution.of(0, 1).density(0.37), within(1e-12));
    }
}
