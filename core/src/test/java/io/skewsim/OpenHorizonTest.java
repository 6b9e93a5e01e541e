package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.model.file.ModelFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How far a model that changes in time is compiled when it has no horizon. */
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
}
