package io.skewsim.internal.formula.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Models;
import io.skewsim.internal.formula.Formula;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerSumTest {
    private static Formula formula(String text) {
        return Models.equation("sigma = 1, start = 0, horizon = 1, drift = \"" + text + "\"")
                .drift()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sqrt(x*(1 - x))              | 1   | -1 | 0.5  | 1
            sqrt(1 - x^2/0.09)           | 0.3 | -1 | 0.5  | 2.581988897471611
            sin(pi*x)                    | 1   | -1 | 1    | 3.141592653589793
            (1 - cos(x))/x^2             | 0   | 1  | 0    | 0.5
            x^-0.5 + x^0.3               | 0   | 1  | -0.5 | 1
            tan(x)                       | 1.5707963267948966 | -1 | -1 | 1
            cbrt(x)*abs(x)^0.5           | 0   | -1 | 0.8333333333333334 | -1
            max(x, 0)^1.5 + min(x, 0)    | 0   | 1  | 1.5  | 1
            log(x)/(x - 1)               | 1   | 1  | 0    | 1
            erf(sqrt(x))*2^x             | 0   | 1  | 0.5  | 1.1283791670955126
            x*tanh(1/x)                  | 0   | 1  | 1    | 1
            """)
    void aFormulaHasItsLeadingTermAndItsValues(String text, double point, int side, double power, double coefficient) {
        double width = 0x1p-6;
        Formula formula = formula(text);
        PowerSum sum = formula.beside(point, side * width);
        assertThat(sum.lead().power()).isCloseTo(power, within(1e-15));
        assertThat(sum.lead().coefficient() / Math.pow(width, power)).isCloseTo(coefficient, within(1e-13));
        for (double r : new double[] {1, 0.5, 0.125}) {
            assertThat(sum.at(r) / formula.at(point + side * width * r)).isCloseTo(1, within(1e-10));
        }
    }

    /** On a span so wide that the terms alone are visibly off, or miss a narrow bump altogether. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/(1 + x)",
                "sqrt(x + x^2)",
                "exp(6*x^0.4)",
                "x^2*log(x)",
                "x*sin(1/x)",
                "exp(-1/x)",
                "1 + exp(-((x - 0.25)/0.05)^2)"
            })
    void theRestEnclosesWhatTheTermsMiss(String text) {
        Formula formula = formula(text);
        PowerSum sum = formula.beside(0, 0.5);
        double miss = Arrays.stream(Fit.grid(0.005, 1, 199))
                .map(r -> Math.abs(formula.at(0.5 * r) - sum.at(r)))
                .max()
                .orElseThrow();
        assertThat(sum.restBeside(0)).as(text).isFinite();
        assertThat(miss).as(text).isBetween(1e-10, sum.restBeside(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(-x)", "exp(1/x)", "abs(x - 0.25)", "1/(x - 0.25)"})
    void whatHasNoSuchSumIsUndefined(String text) {
        assertThat(formula(text).beside(0, 0.5).isDefined()).isFalse();
    }
}
