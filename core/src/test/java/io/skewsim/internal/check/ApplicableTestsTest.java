package io.skewsim.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.summary.Runs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A test without a p-value is reported as needing more draws, so one that can never apply must not be listed. */
class ApplicableTestsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    drift = 1, upper = {at = 1, kind = absorbing}, expectations = {e = "x*x"} | distribution function, time_alive, exit times
                    lower = {at = -1, kind = absorbing}, upper = {at = 1, kind = absorbing}   | histogram, distribution function, mean, time_alive, exit times
                    lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = absorbing}, extremes = true | distribution function, time_alive, exit times
                    """)
    void withNoHorizonOnlyWhatVariesIsTested(String keys, String names) {
        Check check = new Check(Runs.of("sigma = 1, start = 0, horizon = inf, " + keys, 0, 20_000));
        assertThat(check.tests()).map(Check.Test::name).containsExactly(names.split(", "));
        assertThat(check.tests()).allMatch(test -> test.p().isPresent());
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
    }
}
