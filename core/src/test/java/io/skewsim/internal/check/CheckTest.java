package io.skewsim.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Fit;
import io.skewsim.Large;
import io.skewsim.Models;
import io.skewsim.Reference;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import io.skewsim.Slow;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.summary.Runs;
import io.skewsim.internal.summary.Summary;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class CheckTest {
    /** The most skewed test that a check makes: two classes, of which one expects 200 draws. Its tails are summed exactly. */
    @ParameterizedTest
    @ValueSource(ints = {10, 10_000, 1_000_000})
    void theWorstOfManyChecksKeepsItsLevel(int checks) {
        int draws = 1_000_000;
        double share = 200.001 / draws;
        BinomialDistribution counts = BinomialDistribution.of(draws, share);
        double falseAlarms = IntStream.range(0, 1000)
                .filter(count -> {
                    List<GoodnessOfFit.Category> classes = List.of(
                            new GoodnessOfFit.Category(count, share),
                            new GoodnessOfFit.Category(draws - count, 1 - share));
                    return GoodnessOfFit.worstOf(
                                    checks, GoodnessOfFit.chiSquared(classes, 0).orElseThrow())
                            < Check.LEVEL;
                })
                .mapToDouble(counts::probability)
                .sum();
        assertThat(checks * falseAlarms).isBetween(Check.LEVEL / 10, Check.LEVEL);
    }

    static void assertAgreement(String model, int draws) {
        Check check = new Check(Runs.of(model + ", local_time = true", 0, draws));
        assertThat(check.solution().error()).as(model).isLessThan(1e-7);
        assertThat(check.tests())
                .as(model)
                .noneMatch(test -> Double.isNaN(test.p().orElse(1)));
        assertThat(check.p()).as("%s: %s", model, check.worst()).isGreaterThan(Fit.LEVEL);
    }

    @Scaled
    @Large
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Ends with a residual drift: smooth in y², only bounded, and rough.
            drift = "1/x - x^3", sigma = 1, lower = {at = 0, kind = open}                                                         | 0
            drift = "0.3/tan(x)", sigma = 1, lower = {at = 0, kind = reflecting}, upper = {at = pi, kind = absorbing}             | 1
            diffusivity = "sin(pi*x)/9", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = reflecting}                 | 0.3
            drift = -0.5, diffusivity = "x - x^2", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = absorbing}        | 0.3
            diffusivity = "x^(4/3)*(1 + x)", lower = {at = 0, kind = reflecting}, upper = {at = 2, kind = reflecting}             | 0
            sigma = "x^0.6*(1 + x)", lower = {at = 0, kind = absorbing}, upper = {at = 3, kind = absorbing}                       | 1
            drift = "0.2 - x", sigma = "x^0.3", lower = {at = 0, kind = absorbing}                                                | 1
            drift = "1/x - 1", sigma = 1, lower = {at = 0, kind = reflecting}                                                     | 0
            drift = "12 - x", sigma = "sqrt(max(x, 0))", lower = {at = 0, kind = reflecting}                                      | 0
            # Points that are only not smooth, or 0/0.
            drift = "sin(x)/x", sigma = 1                                                                                         | 0
            drift = "(1 - cos(x))/x^2", sigma = "2 + sin(x)/x"                                                                    | -0.5
            drift = "0.1*(x + 40)/(1 - exp(-(x + 40)/10))", sigma = 5                                                             | -45
            diffusivity = "x/(exp(x) - 1)", lower = {at = 0, kind = reflecting}                                                   | 0
            drift = "-sign(x)*abs(x)^1.1", sigma = "1 + abs(x - 1)^2.3/(1 + x^2)"                                                 | 0.5
            drift = "-cbrt(x)^5 + exp(-1/x^2)", sigma = 1                                                                         | 0.3
            diffusivity = "x/(exp(x) - 1)", potential = "sin(x)/x", interfaces = [{at = 0}]                                       | 0.2
            drift = "-x^2*log(x)", sigma = 1, lower = {at = 0, kind = reflecting}                                                 | 1
            """)
    void samplerAndSolverAgreeBesideSingularPoints(String keys, double start) {
        assertAgreement(keys + ", horizon = 1, start = " + start, SampleSize.draws(60_000));
    }

    @Scaled
    @ParameterizedTest
    @ValueSource(
            strings = {
                "diffusivity = [0.001, 1, 0.001], interfaces = [{at = 0}, {at = 0.1}], start = 0, horizon = 0.1",
                "diffusivity = [0.001, 0.002], interfaces = [{at = 0.5}], drift = 1, start = 0, horizon = 1",
                "sigma = 1, interfaces = [{at = 0, beta = 0.5}, {at = 0.01, beta = -0.9}], start = 0.1, horizon = 0.05",
                "sigma = 1, drift = [-1, \"2 - 9*x\", -2, 1], interfaces = [{at = 0, beta = 0.3}, {at = 0.2}, {at = 0.4, beta = -0.5}], start = 0, horizon = 0.5, times = [0.1, 0.2]",
                "sigma = 1, interfaces = [{at = 0, beta = 1}, {at = 1, beta = -1}], start = -0.5, horizon = 1",
                "sigma = [1, 2], drift = -1, interfaces = [{at = 0, beta = 1}], start = 0, horizon = 1",
                "sigma = 1, drift = -3, lower = {at = 0, kind = reflecting}, start = 0, horizon = 1",
                "sigma = 1, interfaces = [{at = 0.3, beta = 0.5}], start = \"0.1 + 0.2\", horizon = 1",
                "drift = \"max(min(x, 1), -1)\", a = \"2 + sign(x^2 - 2)\", start = 0.5, horizon = 1",
                "drift = \"2/(1 + exp(-1000*x))\", sigma = 1, start = 0.3, horizon = 1",
                "drift = \"x - x^3\", sigma = 0.7, interfaces = [{at = 0.2, beta = 0.3}], start = 0, horizon = 5, times = [0.01]",
                "sigma = \"0.3*sqrt(x*(1 - x))\", drift = 0.5 - x, lower = {at = 0, kind = open}, upper = {at = 1, kind = open}, start = 0.5, horizon = 4"
            })
    void samplerAndSolverAgreeOnHardModels(String model) {
        assertAgreement(model, SampleSize.draws(60_000));
    }

    /** The draws come from one model and are judged by another. */
    @ParameterizedTest
    @CsvSource({"cosine-drift, 0.6, 0.61", "three-layers, 1.5, 1.52", "skew-ou, -x, -1.02*x"})
    void aSlightlyWrongModelFails(String name, String right, String wrong) {
        String model = new Reference(name).text();
        Summary run = Runs.of(model.replace(right, wrong), 0, 1_000_000);
        Summary misjudged = new Summary(Models.equation(model), run.layout(), run.observables(), run.tally());
        assertThat(new Check(misjudged).verdict()).isEqualTo(Check.Verdict.FAILED);
    }

    /** Each time has the right law, but one path in ten has its two positions from different draws. */
    private static final class Spliced extends PathStream {
        private final PathStream honest;
        private final BlockRandom random;

        Spliced(PathSampler sampler, BlockRandom random) {
            super(2, random);
            this.random = random;
            honest = sampler.open(random, Observations.none());
        }

        @Override
        public double start() {
            return 1;
        }

        @Override
        public void next() {
            honest.next();
            positions[0] = honest.position(0);
            if (random.uniform() < 0.1) {
                honest.next();
            }
            positions[1] = honest.position(1);
        }
    }

    @Test
    void rightMarginalsWithAWrongJointLawFail() {
        SamplingPlan plan = Models.plan(new Reference("skew-ou").text() + "times = [0.5]");
        PathSampler honest = plan.choice().sampler();
        PathSampler spliced = (random, localTime) -> new Spliced(honest, random);

        Check check = new Check(Runs.of(Models.withSampler(plan, spliced), 0, 100_000));
        assertThat(check.verdict()).isEqualTo(Check.Verdict.FAILED);
        assertThat(check.tests().stream()
                        .filter(test -> test.p().orElse(1) < Fit.LEVEL)
                        .map(Check.Test::name))
                .containsExactly("joint law with time 0.5");
    }

    /** The variance of a fair coin's sample is not normal, and a law at one wall has none. */
    @ParameterizedTest
    @ValueSource(strings = {"absorbing}, start = 0.5", "absorbing}, start = 0.5001", "reflecting}, start = 0.3"})
    void pathsThatHaveAllEndedRaiseNoFalseAlarm(String keys) {
        assertAgreement(
                "sigma = 1, horizon = 1e6, upper = {at = 1, kind = absorbing}, lower = {at = 0, kind = " + keys,
                60_000);
    }

    @Test
    void aSolverThatRunsOutOfWorkGivesNoVerdict() {
        Summary run = Runs.of("drift = 1000, sigma = 1, start = 0, horizon = 1", 0, 1000);
        assertThat(new Check(run, times -> new ForwardSolver(run.equation(), times, 1e4)).verdict())
                .isEqualTo(Check.Verdict.INCONCLUSIVE);
    }

    /** One path in 1e10 gets above the interface, and those carry half of the mean. */
    @Test
    void aTailThatNoDrawHasSeenIsPointedOut() {
        Check check =
                new Check(Runs.of("sigma = [1, 1e10], interfaces = [{at = 0}], start = 0, horizon = 1", 0, 10_000));
        assertThat(check.cautions()).singleElement().asString().contains("missed a heavy tail");
        assertThat(new Check(Runs.of(new Reference("skew-ou").text(), 0, 10_000)).cautions())
                .isEmpty();
    }

    @Test
    void aHandfulOfDrawsSkipsTheTestsThatNeedMany() {
        Check check = new Check(Runs.of(new Reference("three-layers").text(), 0, 5));
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
        assertThat(check.tests().stream().filter(test -> test.p().isPresent()).map(Check.Test::name))
                .containsExactly("distribution function");
    }
}
