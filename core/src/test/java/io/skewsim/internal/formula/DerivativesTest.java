package io.skewsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.numeric.Interval;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
    static Stream<String> formulas() {
        return Stream.concat(
                Stream.of(Operation.values())
                        .filter(function -> function.isFunction() && function != Operation.FLOOR)
                        .map(function -> function.name().toLowerCase(Locale.ROOT)
                                + (function == Operation.ACOSH
                                        ? "(2 + x^2)"
                                        : function.arity == 2 ? "(x/2 + x^2, 1 - x)" : "(x/2 + x^2)")),
                Stream.of(
                        "-x^3*(1 - x)",
                        "(1 + x)/(2 + exp(3*x))",
                        "exp(-x)*x^0.3/(exp(x) - 0.5)",
                        "x*floor(4*x + 1)",
                        "ifelse(x < 0.5, x^2, sqrt(x - 0.5))",
                        "abs(-x) - min(x, x^2)"));
    }

    private static Formula written(Expression expression) {
        return expression.toFormula("derived").orElseThrow();
    }

    /** Against the recurrences of the Taylor series, which share no rule with these. */
    @ParameterizedTest
    @MethodSource("formulas")
    void theyAreTheSlopesOfTheSeries(String text) {
        Formula formula = FormulaParser.parse(text);
        Derivatives derivatives = Derivatives.of(formula);
        for (double x : new double[] {0.2, 0.6}) {
            double slope = formula.series(TaylorSeries.variable(Interval.point(x), 1, 1), formula.branchesAt(x))
                    .term(1)
                    .lower();
            assertThat(written(derivatives.value()).at(x)).isEqualTo(formula.at(x));
            assertThat(written(derivatives.slope()).at(x)).isCloseTo(slope, within(1e-13));
            assertThat(written(derivatives.logSlope()).at(x)).isCloseTo(slope / formula.at(x), within(1e-12));
        }
        assertThat(written(derivatives.slope()).hasSwitches()).isEqualTo(formula.hasSwitches());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5, 5})
    void aLogisticStepIsFlatWhereItsExponentialOverflows(double x) {
        Formula step = FormulaParser.parse("0.3 + 0.2/(1 + exp(-x/0.001))");
        assertThat(written(Derivatives.of(step).logSlope()).at(x)).isCloseTo(0, within(1e-300));
    }
}
