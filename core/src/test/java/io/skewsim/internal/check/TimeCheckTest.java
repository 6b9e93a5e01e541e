package io.skewsim.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Large;
import io.skewsim.Models;
import io.skewsim.Reference;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import io.skewsim.Slow;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.HistogramEdges;
import io.skewsim.internal.summary.Runs;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver and the check on models that change in time. */
@Slow
class TimeCheckTest {

    @ParameterizedTest
    @MethodSource("io.skewsim.Reference#inTime")
    void theSolverMatchesTheReferenceValues(Reference reference) {
        Equation equation = Models.equation(reference.text());
        double[] times = HistogramEdges.sorted(DoubleStream.concat(
                DoubleStream.of(equation.horizon()),
                reference.values("lower").keySet().stream().mapToDouble(t -> t)));
        Solution solution = new ForwardSolver(
                        equation,
                        HistogramEdges.sorted(DoubleStream.concat(
                                Arrays.stream(times),
                                reference.values("upper").keySet().stream().mapToDouble(t -> t))))
                .solve();
        assertThat(solution.error()).isLessThan(Solution.TOLERANCE);
        reference.assertHasOnly("live_cdf", "time_alive", "lower", "upper");
        reference
                .values("live_cdf")
                .forEach((x, p) -> assertThat(solution.at(equation.horizon()).aliveBelow(x))
                        .isCloseTo(p, within(1e-7)));
        reference
                .values("time_alive")
                .forEach((t, mean) -> assertThat(solution.at(t).timeAlive()).isCloseTo(mean, within(1e-7)));
        for (Side side : Side.BOTH) {
            reference
                    .values(side.key())
                    .forEach((t, p) -> assertThat(solution.at(t).absorbed(side)).isCloseTo(p, within(1e-7)));
        }
    }

    /** By optional stopping, which needs each absorbed path to lie where the wall took it. */
    @Test
    void aMartingaleKeepsItsMeanBetweenWallsThatMove() {
        SolvedLaw law = Models.solvedLaw(
                "sigma = 1, start = 0.2, horizon = 1, lower = {at = \"0.3*sin(5*t) - 1\", kind = absorbing}, upper = {at = \"1 - t^2\", kind = absorbing}");
        assertThat(law.mean()).isCloseTo(0.2, within(1e-8));
        assertThat(law.centralMoment(2)).isCloseTo(law.timeAlive(), within(1e-8));
    }

    @Scaled
    @Large
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sigma = [\"exp(-t)\", \"2*exp(-t)\"], drift = [\"sin(4*t)\", \"-x*t\"], interfaces = [{at = 0, beta = -0.5}], upper = {at = 1.5, kind = reactive, rate = 1}, start = 0, horizon = 1, local_time = true, extremes = true",
                "diffusivity = [\"0.5 + t/2\", \"0.2 + 0.2*t\"], drift = \"cos(2*t)\", porosity = [0.3, 0.5], retardation = [1, 2], interfaces = [{at = 0.5, permeability = 1}], lower = {at = 0, kind = reflecting}, upper = {at = \"1.5 - t/2\", kind = absorbing}, killing = [t, \"x*t^2\"], start = 0.7, horizon = 1, local_time = true",
                "sigma = [1, \"1 + (t > 0.5)\"], interfaces = [{at = 0, beta = \"0.9*sign(sin(7*t))\"}], drift = \"-x*(t < 1)\", killing = \"0.5*(t > 0.7)\", lower = {at = -1, kind = reactive, rate = \"2*(t > 0.3)\"}, start = 0, horizon = 1.5, local_time = true, extremes = true, times = [0.5, 1]",
                "diffusivity = 1, interfaces = [{at = 0, permeability = \"3*(t > 0.5)*(t < 1)\"}], porosity = [\"1 + (t > 1.2)\", 1], potential = \"x^2*(t > 0.2)\", start = -0.5, horizon = 2, times = [0.75, 1.5]",
                "drift = \"2*(ifelse(t < 0.5, 0.04, 0.005) - x)\", sigma = \"0.3*sqrt(x)\", lower = {at = 0, kind = reflecting}, start = stationary, horizon = 1",
                "drift = \"3*cos(2*t)*x\", sigma = \"sqrt(x/(1 + t))\", lower = {at = 0, kind = absorbing}, upper = {at = 1, kind = reflecting}, start = 0.3, horizon = 0.5",
                "sigma = 1, lower = {at = \"-sqrt(1 - t)\", kind = absorbing}, upper = {at = \"min(0.8, sqrt(1 - t))\", kind = absorbing}, start = 0.1, horizon = inf, times = [0.5], expectations = {high = \"x > 0.6\"}",
                "sigma = 1, drift = t, interfaces = [{at = -0.2, beta = \"t < 0.5\"}], lower = {at = \"-max(0.4, 1 - t)\", kind = absorbing}, start = 0, horizon = 1, local_time = true, extremes = true",
                "drift = \"100*exp(-((t - 0.2)/0.003)^2)\", sigma = 0.3, upper = {at = 0.6, kind = absorbing}, start = 0, horizon = 0.5"
            })
    void drawsPassTheCheck(String model) {
        Check check = new Check(Runs.of(model, 0, SampleSize.draws(40_000)));
        assertThat(check.verdict()).as("%s", check.worst()).isEqualTo(Check.Verdict.PASSED);
        assertThat(check.solverError()).isLessThan(Solution.TOLERANCE);
    }

    /** The solver is slow on this model, whatever the number of draws. */
    @Large
    @Scaled
    @Test
    void drawsPassTheCheckUnderAStratonovichNoiseThatStartsAtZero() {
        drawsPassTheCheck(
                "sigma = \"sqrt(t - 3)*(2 + tanh(x))\", calculus = stratonovich, lower = {at = -1, kind = absorbing}, start = {uniform = [0, 1]}, start_time = 3, horizon = 4, times = \"3:4:3\"");
    }

    @Test
    void aWallThatIsSlightlyOffFailsIt() {
        String model = new Reference("bounds-that-meet").text();
        Equation other = Models.equation(model.replace("1 - t/2", "1 - 0.52*t"));
        assertThat(new Check(Runs.of(model, 0, 200_000), times -> new ForwardSolver(other, times)).verdict())
                .isEqualTo(Check.Verdict.FAILED);
    }

    @Large
    @ParameterizedTest
    @CsvSource({
        "'sigma = 1, killing = \"0.5*t^-0.5\"', 0.6321205588285577, 0",
        "'sigma = 1, drift = \"0.5*t^-0.5\"', 0, 1"
    })
    void theSolverTakesInAllOfAPole(String keys, double killed, double mean) {
        SolvedLaw law = Models.solvedLaw(keys + ", start = 0, horizon = 1");
        assertThat(law.ended(Fate.KILLED)).isCloseTo(killed, within(1e-9));
        assertThat(law.mean()).isCloseTo(mean, within(1e-9));
    }
}
