package io.skewsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.InvalidInputException;
import io.skewsim.ScaledProperty;
import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormulaTest {
    private record Expression(String text, DoubleUnaryOperator value) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2            | -9
            2^x^2           | 512
            2**-x           | 0.125
            1 - x - 1       | -3
            12/x/2          | 2
            −x² × 2·π/π     | -18
            10⁻² * x        | 0.03
            Max(X, 4)       | 4
            ln(e^x)         | 3
            √(x + 1)        | 2
            1_000*step(x)   | 1000
            """)
    void formulasReadAsMathematiciansWriteThem(String text, double atThree) {
        assertThat(FormulaParser.parse(text).at(3)).isCloseTo(atThree, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2x           | write a product with *
            2(x + 1)     | write a product with *
            0,5*x        | decimal comma
            max(x, 0,5)  | decimal comma
            sqr(x)       | did you mean sqrt?
            sin x        | sin is a function
            t*x          | time
            (x + 1       | where ) should follow
            x + 1/0      | not a finite number
            """)
    void whatIsAmbiguousIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> FormulaParser.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theLimitsAreReachedAndNotPassed() {
        assertThat(FormulaParser.parse("(".repeat(200) + "x" + ")".repeat(200)).at(2))
                .isEqualTo(2);
        assertThat(FormulaParser.parse("x+".repeat(4999) + "x ").at(1)).isEqualTo(5000);
        for (String nested : List.of(
                "(".repeat(201) + "x" + ")".repeat(201),
                "-".repeat(5000) + "x",
                "x^".repeat(3000) + "x",
                "√(".repeat(3000))) {
            assertThatThrownBy(() -> FormulaParser.parse(nested)).hasMessageContaining("200 levels");
        }
        assertThatThrownBy(() -> FormulaParser.parse("x+".repeat(5000) + "x"))
                .hasMessageContaining("10,000 characters");
    }

    @ScaledProperty
    @Property(tries = 50_000, seed = "1")
    void anyTextIsReadOrRefusedCleanly(@ForAll("noise") String text) {
        try {
            Formula formula = FormulaParser.parse(text);
            assertThat(FormulaParser.parse(formula.text()).canonical()).isEqualTo(formula.canonical());
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("\n");
        }
    }

    @Provide
    Arbitrary<String> noise() {
        Arbitrary<String> token = Arbitraries.of(
                "x", "pi", "1", "0", ".5", "e", "1e", "+", "-", "*", "**", "/", "^", "(", ")", ",", " ", "sin(", "max(",
                "²", "π", "−", "_", "√", "<", ">=", "==", "&", "|", "!", "~", ".", ".^", " and ", " if ", " else ",
                "not ", "?", ":", "%%", ".gt.", "d0", "np.", "if(", "where(", ";");
        return Arbitraries.oneOf(
                token.list().ofMaxSize(10).map(tokens -> String.join("", tokens)),
                Arbitraries.strings().ofMaxLength(8));
    }

    @Property(tries = 3000, seed = "1")
    void aRandomExpressionHasItsValueOneByOneAndInBulk(@ForAll("expressions") Expression expression) {
        Formula formula = FormulaParser.parse(expression.text);
        double[] points = {-1.25, 0.5};
        double[] bulk = formula.atAll(points, 2, new double[formula.stackDepth()][2], (input, row) -> {});
        for (int i = 0; i < 2; i++) {
            assertThat(formula.at(points[i])).isEqualTo(bulk[i]).isEqualTo(expression.value.applyAsDouble(points[i]));
        }
    }

    @Provide
    Arbitrary<Expression> expressions() {
        Arbitrary<Expression> leaf = Arbitraries.oneOf(
                Arbitraries.just(new Expression("x", x -> x)),
                Arbitraries.integers().between(0, 9).map(n -> new Expression(n + ".5", x -> n + 0.5)));
        return Arbitraries.recursive(
                () -> leaf,
                inner -> Combinators.combine(
                                inner, inner, Arbitraries.integers().between(0, 3))
                        .as(FormulaTest::combine),
                0,
                4);
    }

    private static Expression combine(Expression a, Expression b, int kind) {
        DoubleUnaryOperator f = a.value;
        DoubleUnaryOperator g = b.value;
        return switch (kind) {
            case 0 ->
                new Expression(
                        "(" + a.text + " - " + b.text + " * x)", x -> f.applyAsDouble(x) - g.applyAsDouble(x) * x);
            case 1 ->
                new Expression(
                        "(-" + a.text + "^2+" + b.text + ")",
                        x -> -(f.applyAsDouble(x) * f.applyAsDouble(x)) + g.applyAsDouble(x));
            case 2 ->
                new Expression(
                        "min(" + a.text + ", " + b.text + ")", x -> Math.min(f.applyAsDouble(x), g.applyAsDouble(x)));
            default ->
                new Expression(
                        "(" + a.text + "/exp(sin(" + b.text + ")))",
                        x -> f.applyAsDouble(x) / StrictMath.exp(StrictMath.sin(g.applyAsDouble(x))));
        };
    }

    static Stream<String> everyFunction() {
        Stream<String> calls = Stream.of(Operation.values())
                .filter(Operation::isFunction)
                .map(function -> function.name().toLowerCase(Locale.ROOT)
                        + (function == Operation.ACOSH
                                ? "(2 + x^2)"
                                : function.arity == 2 ? "(x/2 + x^2, 1 + x)" : "(x/2 + x^2)"));
        return Stream.concat(calls, Stream.of("x^-3", "x^2.5", "(x - 1)^5", "1/(1 + x)", "sin(5*x) + cos(10*x)"));
    }

    @ParameterizedTest
    @MethodSource("everyFunction")
    void taylorSeriesSumToTheFunctionAndTheirIntervalsEnclose(String text) {
        Formula formula = FormulaParser.parse(text);
        TaylorSeries overSpan =
                formula.series(TaylorSeries.variable(new Interval(0.29, 0.33), 0.01, 10), formula.branchesAt(0.3));
        for (double x : Fit.grid(0.295, 0.325, 6)) {
            TaylorSeries atPoint =
                    formula.series(TaylorSeries.variable(Interval.point(x), 0.01, 10), formula.branchesAt(x));
            double sum = 0;
            for (int k = 0; k <= 10; k++) {
                double term = atPoint.term(k).lower();
                sum += term;
                assertThat(term)
                        .isBetween(
                                overSpan.term(k).lower() - 1e-30,
                                overSpan.term(k).upper() + 1e-30);
            }
            assertThat(sum).isCloseTo(formula.at(x + 0.01), within(1e-12));
        }
    }
}
