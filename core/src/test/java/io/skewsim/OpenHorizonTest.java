package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.time.EpochCompiler;
import io.skewsim.internal.compile.time.OpenHorizonEpochs;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How far a model that changes in time is compiled when it has no horizon. */
@Slow
class OpenHorizonTest {
    private static Domain domain(String keys) {
        return Domain.of(
                ModelFile.parse("test", keys + ", horizon = inf").read().equation(), Double.POSITIVE_INFINITY);
    }

    /**
     * Each has a closed form for the time by which all but 1e-20 have ended: from the integral of the killing, from the inverse Gaussian
     * law, from the first mode between two walls, or from the extinction of a branching process.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = 1, killing = t, start = 0                                                               | 9.6    | 1.2533
            sigma = 1, killing = "t > 100", start = 0                                                       | 146    | 101
            sigma = 1, killing = "4/(1 + t)", start = 0                                                     | 1e5    | 0.3333
            sigma = 1, killing = "5e9*(modulo(t, 12e-9) < 1e-9)", start = 0                                 | 108e-9 | 2.746e-10
            sigma = 1, upper = {at = "1 - t/2", kind = absorbing}, start = 0                                | 313    | 2
            sigma = 1, drift = "ifelse(t < 10, 5, -1)", lower = {at = 0, kind = absorbing}, start = 5       | 190    | 65
            diffusivity = t, lower = {at = -1, kind = absorbing}, upper = {at = 1, kind = absorbing}, start = 0 | 6.1 | 0.924
            sigma = "sqrt(x*(1 + (t > 50)))", drift = -x, lower = {at = 0, kind = absorbing}, start = 1     | 46.7   | 1.3193
            """)
    void theEpochsOutlastThePathsWithoutWaste(String keys, double longest, double mean) {
        Domain domain = domain(keys);
        assertThat(domain.horizon()).isBetween(longest, 3 * longest);
        assertThat(domain.duration()).isCloseTo(mean, withinPercentage(35));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = "1 + (t > 1)", upper = {at = 1, kind = absorbing}, start = 0
            sigma = 1, drift = "t - 1", lower = {at = -1, kind = absorbing}, start = 0
            sigma = 1, killing = "1/(1 + t)", start = 0
            sigma = "sqrt(x)*(1 + (t > 1))", lower = {at = 0, kind = absorbing}, start = 1
            """)
    void anInfiniteMeanIsRefused(String keys) {
        assertThatThrownBy(() -> domain(keys))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("finite mean time alive", "give a number");
    }

    /** The shares are 2Φ(√2) − 1 = 0.84 and 2Φ(1) − 1 = 0.68; the paths that a drift t − 1 takes away never come back. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma = "exp(-t)", upper = {at = 1, kind = absorbing}           | the noise dies out in time while a share of about 0.8 is still alive
            sigma = "t < 1", upper = {at = 1, kind = absorbing}             | the noise dies out in time while a share of about 0.7 is still alive
            sigma = 1, drift = "t - 1", lower = {at = -1, kind = absorbing} | they end too slowly or never
            """)
    void aRefusalNamesOneCauseAndOneCure(String keys, String cause) {
        assertThatThrownBy(() -> domain(keys + ", start = 0"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("test:1: horizon: inf needs all paths to end")
                .hasMessageContaining(cause)
                .hasMessageEndingWith("; give a number");
    }

    /**
     * Under the drift sin t, the share alive falls only as 1/√t. Following it through 50,000 time cells takes long, so
     * the compiler here answers any horizon over 20 with the refusal of a drift that has too many kinks.
     */
    @Test
    void pathsThatOutliveTheLimitOnTimeCellsAreRefusedAsTooSlow() {
        String rest = ", sigma = 1, upper = {at = 1, kind = absorbing}, start = 0, horizon = 1";
        Equation slow = ModelFile.parse("test", "drift = sin(t)" + rest).read().equation();
        Equation fast = ModelFile.parse("test", "drift = \"abs(sin(1e6*t))\"" + rest)
                .read()
                .equation();
        InvalidInputException tooManyCells =
                catchThrowableOfType(InvalidInputException.class, () -> Domain.of(fast, 1));
        assertThatThrownBy(() -> OpenHorizonEpochs.of(slow, Mesh.NEGLIGIBLE, horizon -> {
                    if (horizon > 20) {
                        throw tooManyCells;
                    }
                    return EpochCompiler.of(slow.over(slow.start(), horizon), horizon, Mesh.NEGLIGIBLE);
                }))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("they end too slowly or never", "the limit of 50,000 time cells")
                .hasMessageEndingWith("; give a number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "exp(-2*t)"})
    void aFaultAtALateTimeIsNamedFirst(String sigma) {
        assertThatThrownBy(() -> domain("sigma = \"" + sigma + "\", killing = \"1 - t/10\", start = 0"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("test:1: killing: this is below 0")
                .hasMessageContaining("horizon = inf goes that far");
    }
}
