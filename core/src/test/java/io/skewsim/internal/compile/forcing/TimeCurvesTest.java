package io.skewsim.internal.compile.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.InvalidInputException;
import io.skewsim.Models;
import io.skewsim.internal.compile.forcing.TimeFunction.Role;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What {@link TimeCurveFitter} makes of functions of time, against their closed forms. The formulas call the time x. */
class TimeCurvesTest {
    private static final Interval SPAN = new Interval(0, 2);
    private static final Equation EQUATION = Models.equation("sigma = 1, start = 0, horizon = 2");

    private static List<TimeFunction> functions(String... formulas) {
        return Stream.of(formulas)
                .map(text -> new TimeFunction("drift", FormulaParser.parse(text), 0.01, Role.DRIFT))
                .toList();
    }

    private static TimeCurves fit(String inverseFactor, String... formulas) {
        return TimeCurveFitter.of(EQUATION, FormulaParser.parse(inverseFactor), functions(formulas), SPAN, t -> true);
    }

    @Test
    void aCurveHasTheValuesIntegralAndRangeOfItsFunction() {
        TimeCurves curves = fit("1", "sin(3*x)");
        for (int i = 0; i <= 40; i++) {
            double t = i / 20.0;
            assertThat(curves.at(0, t)).isCloseTo(Math.sin(3 * t), within(1e-10));
        }
        assertThat(curves.integral(0, new Interval(0.3, 1.9)))
                .isCloseTo((Math.cos(0.9) - Math.cos(5.7)) / 3, within(1e-10));
        assertThat(curves.range(0, SPAN).lower()).isBetween(-1.01, -1 + 1e-10);
        assertThat(curves.range(0, SPAN).upper()).isBetween(1 - 1e-10, 1.01);
    }

    /** With F = 1 + t the intrinsic time is s = t + t²/2, and ∫t ds = t²/2 + t³/3. */
    @Test
    void theTimeChangeIsTheIntegralOfTheFactor() {
        TimeCurves curves = fit("1/(1 + x)", "x");
        DoubleUnaryOperator intrinsic = t -> t + t * t / 2;
        for (int cell = 0; cell < curves.cellCount(); cell++) {
            Interval times = curves.span(cell);
            double atTheStart = intrinsic.applyAsDouble(times.lower());
            double toTheMiddle = intrinsic.applyAsDouble(times.middle()) - atTheStart;
            assertThat(curves.length(cell))
                    .isCloseTo(intrinsic.applyAsDouble(times.upper()) - atTheStart, within(1e-11));
            assertThat(curves.intrinsicTimeAt(cell, times.middle())).isCloseTo(toTheMiddle, within(1e-11));
            assertThat(curves.timeAt(cell, toTheMiddle)).isCloseTo(times.middle(), within(1e-11));
        }
        assertThat(curves.integral(0, SPAN)).isCloseTo(2 + 8.0 / 3, within(1e-10));
    }

    @Test
    void aCellEndsAtAKink() {
        TimeCurves curves = fit("1", "abs(x - 0.7)");
        assertThat(curves.cellCount()).isEqualTo(2);
        assertThat(curves.edge(1)).isEqualTo(0.7);
        assertThat(curves.smoothUntil(0.6999)).isEqualTo(0.7);
    }

    @Test
    void cellsShrinkToAnInstantAtAnInfiniteSlope() {
        TimeCurves curves = fit("1", "x^0.05");
        assertThat(curves.isInstant(0)).isTrue();
        assertThat(curves.edge(1)).isLessThanOrEqualTo(2e-18);
        assertThat(curves.isInstant(curves.cellAt(1e-9))).isFalse();
        assertThat(curves.integral(0, SPAN)).isCloseTo(Math.pow(2, 1.05) / 1.05, within(1e-10));
    }

    @Test
    void onlyProportionalCurvesHaveARatio() {
        TimeCurves curves = fit("1", "1 + x", "3 + 3*x", "3 + 3.000001*x");
        assertThat(curves.ratio(1, 0).orElseThrow()).isCloseTo(3, within(1e-12));
        assertThat(curves.ratio(2, 0)).isEmpty();
    }

    @Test
    void aPoleWithNoPatchIsRefused() {
        assertThatThrownBy(() -> fit("1", "1/(1.5 - x)"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("grows without bound at t = 1.5");
    }
}
