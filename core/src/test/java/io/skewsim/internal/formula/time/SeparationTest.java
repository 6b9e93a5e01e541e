package io.skewsim.internal.formula.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.formula.parse.Names;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeparationTest {
    private static Formula parse(String text) {
        return FormulaParser.parse(text, Names.PLAIN.with(Names.Inputs.TIME, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.8 - x + 0.6*sin(3*t)        | 2
            0.2*x + 0.3*exp(-2*t)*x       | 1
            (1 + t)*(cos(t) - x)/(2 + x)  | 2
            -sqrt(2*t*x)/3                | 1
            exp(1 - t - x^2)              | 1
            2^(x + t)                     | 1
            sin(2*x - 3*t + 1)            | 2
            cos(x + t)                    | 2
            (x - t)^3                     | 4
            (t*x)^-1.5                    | 1
            log(2*t*x)                    | 2
            abs(-2*x*cos(t))              | 1
            ifelse(x > 1, t*log(x - 1), 2) | 2
            x*((x > 1) and (t < 1))       | 1
            """)
    void theProductsAddUpToTheFormula(String text, int count) {
        Formula formula = parse(text);
        List<Separation.Product> products = Separation.of(formula).orElseThrow();
        assertThat(products).hasSize(count);
        for (double x : new double[] {0.3, 1.7}) {
            for (double t : new double[] {0.2, 2.9}) {
                assertThat(products.stream()
                                .mapToDouble(product ->
                                        product.time().at(t) * product.space().at(x))
                                .sum())
                        .isCloseTo(formula.given(input -> t).at(x), within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sin(x*t)", "1/(x + t)", "x^t", "max(x, t)", "sqrt(x + t)", "exp(-(x - t)^2)"})
    void otherFormsAreNotTaken(String text) {
        assertThat(Separation.of(parse(text))).isEmpty();
    }
}
