package io.skewsim.internal.compile.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.internal.compile.forcing.TimeFunction.Role;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The patches on 0 ≤ t ≤ 1, against limits and integrals. The formulas call the time x. */
class TimeSingularitiesTest {
    private static TimeSingularities.Patched patched(String formula, Role role) {
        return TimeSingularities.patched(
                new TimeFunction("drift", FormulaParser.parse(formula), 0.01, role),
                new Interval(0, 1),
                new Timeline(Timeline.T, 0, List.of(1.0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(x)/x                        | 0   | 1
            x*log(x)                        | 0   | 0
            exp(-1/x)/x                     | 0   | 0
            (x - 0.3)^2/(1 - cos(x - 0.3))  | 0.3 | 2
            """)
    void aRemovableSingularityGetsItsLimitAndTheRestStays(String formula, double point, double limit) {
        TimeSingularities.Patched patched = patched(formula, Role.DRIFT);
        assertThat(patched.poles()).isEmpty();
        assertThat(patched.function().formula().at(point)).isCloseTo(limit, within(1e-6));
        assertThat(patched.function().formula().at(0.9))
                .isCloseTo(FormulaParser.parse(formula).at(0.9), within(1e-11));
    }

    /** On (0, h), 1/√t has the mean 2/√h and the share √h of its integral. Widths are tried in steps of 4. */
    @ParameterizedTest
    @CsvSource({"DRIFT, 1e-9", "RATE, 1e-12"})
    void anIntegrablePoleGetsItsMean(Role role, double widest) {
        TimeSingularities.Patched patched = patched("x^-0.5", role);
        assertThat(patched.poles()).hasSize(1);
        double width = patched.poles().get(0).upper();
        assertThat(width).isBetween(widest / 4, widest);
        assertThat(patched.function().formula().at(0)).isCloseTo(2 / Math.sqrt(width), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"x^-0.8, DRIFT", "x^-0.5, WALL_PLACE"})
    void aSteepPoleOrAWallsIsLeftAsItIs(String formula, Role role) {
        assertThat(patched(formula, role).function().formula().at(0)).isInfinite();
    }
}
