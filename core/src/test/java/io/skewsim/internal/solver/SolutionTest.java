package io.skewsim.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.Large;
import io.skewsim.Reference;
import io.skewsim.SkewBrownianMotion;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.ModelText;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolutionTest {
    private static Equation equation(String text) {
        return ModelFile.parse("test", text).read().equation();
    }

    private static Solution solve(Equation equation, double... times) {
        return new ForwardSolver(equation, times).solve();
    }

    private static void assertNear(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-7 * Math.max(1, Math.abs(expected))));
    }

    @ParameterizedTest
    @MethodSource("io.skewsim.Reference#byFate")
    void itMatchesEveryValueOfLivePathsAndExits(Reference reference) {
        Equation equation = equation(reference.text());
        Solution solution = solve(
                equation,
                Stream.concat(
                                Stream.of(equation.horizon()),
                                Fate.EXITS.stream().flatMap(exit -> reference.values(exit.key()).keySet().stream()))
                        .mapToDouble(time -> time)
                        .distinct()
                        .sorted()
                        .toArray());
        SolvedLaw law = solution.at(equation.horizon());
        assertThat(solution.error()).isLessThan(1e-7);
        assertThat(reference.values("live_cdf")).isNotEmpty();
        reference.values("live_cdf").forEach((x, value) -> assertNear(law.aliveBelow(x), value));
        for (Fate exit : Fate.EXITS) {
            reference
                    .values(exit.key())
                    .forEach((time, value) -> assertNear(solution.at(time).ended(exit), value));
        }
        reference.values("time_alive").values().forEach(value -> assertNear(law.timeAlive(), value));
    }

    /** Brownian motion that dies at the rate 2 does so at a place with the density e^(−2|x|), if the horizon is long. */
    @Test
    void theDeadLieWhereTheyDiedAndCountInTheMoments() {
        Solution solution = solve(equation("sigma = 1, killing = 2, start = 3, horizon = 12"), 0.5, 1, 12);
        for (double gap : new double[] {0, 0.01, 0.4, 3}) {
            assertNear(solution.at(12).deadBelow(3 - gap), Math.exp(-2 * gap) / 2);
        }
        for (SolvedLaw law : solution.laws()) {
            assertNear(law.mean(), 3);
            assertNear(law.centralMoment(2), -Math.expm1(-2 * law.time()) / 2);
            assertNear(law.expectation(x -> x > 3 ? 1 : 0), 0.5);
        }
    }

    /** From its end, CIR has a gamma law, here of shape 0.1 and scale (1 − 1/e)/2. */
    @ParameterizedTest
    @CsvSource({"LOWER, 0", "UPPER, 1"})
    void aDensityThatIsInfiniteAtAnEndIsRightAllTheWayThere(Side side, double end) {
        String gap = side.pick("x", "(1 - x)");
        SolvedLaw law = solve(
                        equation(
                                "drift = \"%d*(0.05 - %s)\", sigma = \"sqrt(%s)\", %s = {at = %s, kind = reflecting}, start = %s, horizon = 1"
                                        .formatted(-side.sign(), gap, gap, side.key(), end, end)),
                        1)
                .at(1);
        GammaDistribution exact = GammaDistribution.of(0.1, -Math.expm1(-1) / 2);
        for (int power : new int[] {0, -4, -12, -30, -50, side.pick(-400, -53)}) {
            double distance = Math.scalb(1.0, power);
            double x = end - side.sign() * distance;
            assertNear(law.alive(Interval.between(end, x)), exact.cumulativeProbability(distance));
            assertNear(law.density(x, Side.UPPER) / exact.density(distance), 1);
        }
        assertThat(law.density(end, side.opposite())).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(law.density(end, side)).isZero();
        assertNear(law.mean(), end - side.sign() * exact.getMean());
    }

    @ParameterizedTest
    @MethodSource("io.skewsim.Reference#all")
    void itMatchesEveryReferenceValue(Reference reference) {
        Equation equation = equation(reference.text());
        Solution solution = solve(equation, equation.horizon());
        SolvedLaw law = solution.at(equation.horizon());
        assertThat(solution.error()).isLessThan(1e-7);
        assertThat(reference.values("cdf")).isNotEmpty();
        reference.values("cdf").forEach((x, value) -> assertNear(law.cdf(x), value));
        reference
                .values("moment")
                .forEach((power, value) -> assertNear(law.expectation(x -> Math.pow(x, power)), value));
        List<Double> localTimes = List.copyOf(reference.values("local_time").values());
        for (int i = 0; i < localTimes.size(); i++) {
            assertNear(law.localTime(i), localTimes.get(i));
        }
        reference.values("absorbed").values().forEach(value -> assertNear(law.absorbed(Side.UPPER), value));
        reference.values("time_alive").values().forEach(value -> assertNear(law.timeAlive(), value));
    }

    @Test
    void itMatchesThePapersDensityAtEarlyAndLateTimesUnderAStrongDrift() {
        Solution solution = solve(
                equation("interfaces = [{at = 0, beta = -0.5}], drift = 25, sigma = 1, start = -10, horizon = 1"),
                0.001,
                0.4,
                1);
        SkewBrownianMotion exact = new SkewBrownianMotion(-0.5, 25);
        for (SolvedLaw law : solution.laws()) {
            for (double offset : new double[] {-1, -0.01, 0.01, 1}) {
                double x = -10 + 25 * law.time() + offset * Math.sqrt(law.time());
                assertNear(law.cdf(x), exact.cdf(law.time(), -10, x));
                assertNear(law.density(x, Side.UPPER), exact.density(law.time(), -10, x));
            }
        }
    }

    @Test
    void aKinkedExpectationIsIntegratedToFullAccuracy() {
        SolvedLaw law =
                solve(equation("sigma = 1, start = 0.123, horizon = 1"), 1).at(1);
        assertNear(law.expectation(x -> Math.abs(x - 0.4)), 0.828300768874);
    }

    private static Equation fault(String name) {
        return equation(ModelText.read(Path.of("src/test/resources/faults", name + ".conf")));
    }

    /** Until it nears the wall the neuron is a Gaussian, 2,700 of its final widths from the start. */
    @Large
    @Test
    void itFollowsALawThatTravels() {
        Solution solution = solve(fault("quiet-neuron"), 10, 600);
        NormalDistribution free = NormalDistribution.of(-22.5 * Math.expm1(-1), 0.015 * Math.sqrt(-Math.expm1(-2) / 2));
        assertThat(solution.error()).isLessThan(1e-7);
        for (double p : new double[] {0.001, 0.3, 0.9}) {
            assertNear(solution.at(10).cdf(free.inverseCumulativeProbability(p)), p);
        }
        // The mean passage time to second order in the noise: τ log 3 − (s²τ/4)(1/7.5² − 1/22.5²), with s = 0.015.
        assertNear(
                solution.at(600).timeAlive(),
                10 * Math.log(3) - 0.015 * 0.015 * 10 / 4 * (1 / 7.5 / 7.5 - 1 / 22.5 / 22.5));
    }

    @Test
    void itCrossesAThinFeatureAndResolvesAPole() {
        double skewness = (Math.sqrt(3) - 1) / (Math.sqrt(3) + 1);
        assertNear(solve(fault("steep-step"), 1).at(1).cdf(0), new SkewBrownianMotion(skewness, 0).cdf(1, -0.3, 0));
        assertNear(solve(fault("wall-near-a-pole"), 20).at(20).absorbed(Side.LOWER), Math.log(0.3) / Math.log(1e-20));
        assertThat(solve(fault("exit-nobody-took"), 1).at(1).absorbed(Side.UPPER))
                .isCloseTo(Erfc.value(6 / Math.sqrt(2)), withinPercentage(0.01));
    }

    /** E Xᵏ = exp(8k(k − 1)). */
    @Test
    void theErrorOfAMeanHoldsWhatTheRangeCutsOff() {
        ForwardSolver solver = new ForwardSolver(fault("cut-off-moment"), new double[] {4});
        DoubleUnaryOperator square = x -> x * x;
        ToDoubleFunction<SolvedLaw> mean = law -> law.expectation(square);
        Solution narrow = solver.solve();
        assertThat(narrow.errorOf(4, mean, square)).isGreaterThan(Math.exp(16) - mean.applyAsDouble(narrow.at(4)));
        Solution wide = solver.solve(List.of(square));
        assertThat(wide.errorOf(4, mean, square))
                .isBetween(Math.abs(Math.exp(16) - mean.applyAsDouble(wide.at(4))), 1e-7 * Math.exp(16));
        DoubleUnaryOperator beyond = x -> Math.pow(x, 6);
        assertThat(wide.errorOf(4, law -> law.expectation(beyond), beyond)).isInfinite();
    }

    /** P(W₁ > 0, W₂ > 0) = 3/8. */
    @Test
    void itFollowsAPartOfTheLawOnward() {
        ForwardSolver solver = new ForwardSolver(equation("sigma = 1, start = 0, horizon = 2"), new double[] {1, 2});
        Interval above = new Interval(0, Double.POSITIVE_INFINITY);
        assertNear(solver.after(solver.solve().at(1), above, 2).at(2).alive(above), 3.0 / 8);
    }

    @ParameterizedTest
    @CsvSource({"0.5, true", "0.25, false"})
    void aCompiledDomainServesOnlyForTheSameFirstTimeAndChangesNoResult(double firstTime, boolean serves) {
        Equation equation = equation("drift = \"-x\", sigma = 1, start = {uniform = [0, 1]}, horizon = 1");
        Domain compiled = Domain.of(equation, firstTime);
        ForwardSolver solver = new ForwardSolver(equation, new double[] {0, 0.5, 1}).reusing(compiled, firstTime);
        assertThat(solver.domain().epochs().equals(compiled.epochs())).isEqualTo(serves);
        assertThat(solver.domain().start()).isSameAs(compiled.start());
        assertThat(solver.solve().at(1).cdf(0.3))
                .isEqualTo(solve(equation, 0, 0.5, 1).at(1).cdf(0.3));
    }

    @Test
    void itOwnsUpWhenItCannotResolveAModel() {
        Solution solution = new ForwardSolver(
                        equation("drift = 1e6, sigma = 1, start = 0, horizon = 1"), new double[] {1}, 1e5)
                .solve();
        assertThat(solution.error()).isGreaterThan(1e-3);
        assertThat(solution.errorOf(1, SolvedLaw::mean)).isInfinite();
    }
}
