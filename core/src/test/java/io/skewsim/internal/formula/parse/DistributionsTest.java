package io.skewsim.internal.formula.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Formula;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionsTest {
    private static void assertDensity(String text, ContinuousDistribution law, double level) {
        Formula formula = FormulaParser.parse(text);
        double x = law.inverseCumulativeProbability(level);
        assertThat(formula.at(x)).as(text).isCloseTo(law.density(x), within(1e-9 * law.density(x)));
        assertThat(formula.at(-1)).as(text).isZero();
    }

    @Property(seed = "1", tries = 100)
    void densitiesAreThoseOfCommonsStatistics(
            @ForAll @DoubleRange(min = -1, max = 7) double logShape,
            @ForAll @DoubleRange(min = -1, max = 7) double logOther,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double level) {
        double shape = Math.exp(logShape);
        double other = Math.exp(logOther);
        assertDensity("dgamma(x, " + shape + ", " + other + ")", GammaDistribution.of(shape, 1 / other), level);
        assertDensity(
                "dgamma(x, scale = " + other + ", shape = " + shape + ")", GammaDistribution.of(shape, other), level);
        assertDensity("dbeta(x, " + shape + ", " + other + ")", BetaDistribution.of(shape, other), level);
        assertDensity(
                "dlnorm(x, " + logShape + ", " + 1 / other + ")", LogNormalDistribution.of(logShape, 1 / other), level);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dlnorm(x)               | 1 | 0.3989422804014327
            dlnorm(x)               | 0 | 0
            dlnorm(x, sdlog = 2)    | 1 | 0.19947114020071635
            dgamma(x, 1)            | 0 | 1
            dgamma(rate = 2, x, 1)  | 0 | 2
            dbeta(x, 2, 1)          | 1 | 2
            dbeta(x, 2, 1)          | 2 | 0
            dnorm(x, sd = 2)        | 0 | 0.19947114020071635
            pnorm(x, mean = 3)      | 3 | 0.5
            """)
    void defaultsNamesAndEndsAreRs(String text, double x, double value) {
        assertThat(FormulaParser.parse(text).at(x)).isCloseTo(value, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dgamma(x)                          | lacks an argument; write dgamma(x, shape, rate)
            dgamma(x, 2, 3, scale = 1)         | both a rate and a scale
            dgamma(1, x)                       | must be a number
            dlnorm(x, 0, -1)                   | sdlog of dlnorm must be greater than 0
            dlnorm(x, 0, 1, log = 1)           | does not take
            dbeta(x, shape1 = 1, shape1 = 2)   | given twice
            """)
    void aWrongCallIsRefused(String text, String cause) {
        assertThatThrownBy(() -> FormulaParser.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
