package io.skewsim.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Large;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.summary.Runs;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no horizon, a mean lies within its stated error, and one that is infinite has no bound. */
class SurvivingTailTest {
    private static final double END = Double.POSITIVE_INFINITY;

    private static ForwardSolver solver(String keys, double... times) {
        Equation equation =
                ModelFile.parse("test", keys + ", horizon = inf").read().equation();
        return new ForwardSolver(equation, times);
    }

    private static double errorOf(Solution solution, DoubleUnaryOperator f) {
        return solution.errorOf(END, law -> law.expectation(f), f);
    }

    private static void assertHolds(Solution solution, DoubleUnaryOperator f, double exact, double largestError) {
        assertThat(errorOf(solution, f)).isBetween(Math.abs(solution.at(END).expectation(f) - exact), largestError);
    }

    /** E Xᵏ grows at the rate 0.025k + 0.02k² until a time of rate 0.05. */
    @Large
    @Test
    void aStockThatIsSoldAtARandomTime() {
        Solution solution = solver("drift = \"0.045*x\", sigma = \"0.2*x\", killing = 0.05, start = 1", END)
                .solve(List.of(x -> x));
        assertHolds(solution, x -> x, 10, 0.5);
        assertHolds(solution, Math::sqrt, 0.05 / (0.05 - 0.0175), 1e-6);
        assertThat(errorOf(solution, x -> x * x)).isInfinite();
        assertThat(errorOf(solution, x -> 1000 + Math.pow(x, 1.1))).isInfinite();
    }

    /** Brownian motion killed at the rate 1/2 ends with Laplace's law, so E exp(cX) = 1/(1 − c²) for c &lt; 1. */
    @Large
    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.5, 200", "'ifelse(t < 1e9, 0.5, 1)', 1"})
    void theEdgeOfDivergenceIsFoundWhateverTheEarlierTimes(String killing, double earlier) {
        DoubleUnaryOperator finite = x -> Math.exp(0.7 * x);
        Solution solution = solver("sigma = 1, start = 0, killing = \"" + killing + "\"", earlier, END)
                .solve(List.of(finite));
        assertHolds(solution, finite, 1 / (1 - 0.49), 1e-5);
        assertThat(errorOf(solution, Math::exp)).isInfinite();
        assertThat(errorOf(solution, x -> 1000 + 1e-3 * Math.exp(1.1 * x))).isInfinite();
    }

    /** X² + 2t is a martingale, and P(exit time &gt; t) goes as 1/t². */
    @Test
    void aWallThatPathsReachWithAPowerLawTail() {
        String keys = "drift = \"-1.5/x\", sigma = 1, lower = { at = 1, kind = absorbing }, start = 2";
        Solution solution = solver(keys, END).solve();
        assertThat(solution.errorOf(END, SolvedLaw::timeAlive))
                .isBetween(Math.abs(solution.at(END).timeAlive() - 1.5), 1e-4);
        assertThat(solution.tailExponent(END, SolvedLaw::timeAlive)).isCloseTo(0.5, within(0.01));
    }

    @Test
    void theCheckNamesAMeanThatItCannotVouchFor() {
        Check check = new Check(Runs.of(
                "sigma = 1, killing = 0.5, start = 0, horizon = inf, expectations = { wild = \"exp(1.2*x)\", tame = \"cos(x)\" }",
                0,
                20_000));
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
        assertThat(check.cautions()).singleElement().asString().contains("could not test wild at time inf");
        assertThat(check.tests()).map(Check.Test::name).contains("mean", "tame").doesNotContain("wild");
    }
}
