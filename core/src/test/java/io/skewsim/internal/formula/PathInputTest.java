package io.skewsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathInputTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "t, TIME:0x0.0p0",
        "x0, START:0x0.0p0",
        "x_at(0.5), POSITION_AT:0x1.0p-1",
        "alive, ALIVE:0x0.0p0",
        "time_alive, TIME_ALIVE:0x0.0p0",
        "average, AVERAGE:0x0.0p0",
        "local_time_1, LOCAL_TIME:0x0.0p0",
        "local_time_2, LOCAL_TIME:0x1.0p0",
        "maximum, MAXIMUM:0x0.0p0",
        "minimum, MINIMUM:0x0.0p0"
    })
    void eachKeepsTheSpellingThatSavedRunsHave(String typed, String saved) {
        String model =
                "sigma = 1, start = 0, horizon = 1, times = [0.5], interfaces = [{at = 0}, {at = 1}], expectations = {f = \"%s\"}";
        Formula formula = Models.equation(model.formatted(typed)).expectations().get("f");
        assertThat(formula.inputs().map(PathInput::savedName)).containsExactly(saved);
    }
}
