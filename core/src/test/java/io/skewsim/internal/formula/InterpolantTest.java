package io.skewsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Models;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.numeric.Interval;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolantTest {
    private static final String RAGGED = "x = [0, 1, 3, 3.5, 7], y = [0, 1, -9, -9, 2]";

    private static Formula formula(String table, String text) {
        return Models.equation(
                        "tables.K = {" + table + "}, drift = \"" + text + "\", sigma = 1, start = 0, horizon = 1")
                .drift()
                .get(0);
    }

    /** The values are those of PchipInterpolator in SciPy 1.17, on rows that take each branch of its slopes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0, 1, 3, 3.5, 7 | 0, 1, -9, -9, 2 | 0.4 | 0.784              | 1.08
        0, 1, 3, 3.5, 7 | 0, 1, -9, -9, 2 | 2.2 | -5.48              | -7.2
        0, 1, 3, 3.5, 7 | 0, 1, -9, -9, 2 | 6.7 | 0.2936209912536463 | 5.480116618075802
        0, 2, 3, 10     | 1, 1.1, 5, 5.5  | 0.4 | 1.0033135646687699 | 0.016996845425867522
        0, 2, 3, 10     | 1, 1.1, 5, 5.5  | 2.2 | 1.5138581787193335 | 3.7276786221537845
        10, 3, 2, 0     | 5.5, 5, 1.1, 1  | 9.7 | 5.499598206513479  | 0.002755723819656497
        0, 3, 4         | 0, 1, -5        | 0.4 | 0.349037037037037  | 0.7511111111111111
        0, 3, 4         | 0, 1, -5        | 3.7 | -2.58925           | -8.090833333333336
        0, 4            | 1, 3            | 1   | 1.5                | 0.5
        """)
    void pchipIsSciPys(String x, String y, double at, double value, double slope) {
        Formula table = formula("x = [" + x + "], y = [" + y + "]", "K(x)");
        assertThat(table.at(at)).isCloseTo(value, within(1e-13));
        assertThat(Derivatives.of(table).slope().toFormula("").orElseThrow().at(at))
                .isCloseTo(slope, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({
        "pchip, 1, 1",
        "pchip, -5, 0",
        "linear, 2, -4",
        "linear, 1e300, 2",
        "step, 1, 1",
        "step, 2.99, 1",
        "step, -1, 0",
        "step, 7, 2",
        "step_down, 1, 1",
        "step_down, 1.01, -9",
        "step_down, 0.01, 1",
        "step_down, 0, 0",
        "step_down, -1, 0",
        "step_down, 3.6, 2",
        "step_down, 8, 2"
    })
    void eachKindHoldsItsRowsAndIsConstantBeyondThem(String kind, double at, double value) {
        assertThat(formula(RAGGED + ", interpolation = " + kind, "K(x)").at(at)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pchip", "linear", "step"})
    void everyArithmeticAgreesWithTheValues(String kind) {
        Formula formula = formula(RAGGED + ", interpolation = " + kind, "exp(K(7 - x^2)/9)");
        Interval range = formula.range(new Interval(0.1, 2.9));
        for (double x : Fit.grid(0.11, 2.81, 9)) {
            TaylorSeries series =
                    formula.series(TaylorSeries.variable(Interval.point(x), 1e-3, 8), formula.branchesAt(x));
            double sum = IntStream.rangeClosed(0, 8)
                    .mapToDouble(k -> series.term(k).lower())
                    .sum();
            assertThat(sum).isCloseTo(formula.at(x + 1e-3), within(1e-13));
            assertThat(formula.beside(x, 1e-3).at(1)).isCloseTo(sum, within(1e-13));
            assertThat(range.contains(formula.at(x))).isTrue();
        }
        assertThat(formula.keepsBranches(new Interval(0.1, 1.8), formula.branchesAt(1)))
                .isTrue();
        assertThat(formula.keepsBranches(new Interval(0.1, 1.9), formula.branchesAt(1)))
                .isFalse();
    }
}
