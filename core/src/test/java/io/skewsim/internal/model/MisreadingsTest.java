package io.skewsim.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisreadingsTest {
    private static List<String> warnings(String keys) {
        return Misreadings.of(ModelFile.parse("test", keys + ", sigma = 1, start = 0, horizon = 1")
                .read());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters.t = 0.3, drift = t                                  | time_variable = s | time_variable = s
            expectations.call = "max(average, 0)"                          | List the times    | times = [0.5]
            tables.R = {x = [9, 2, 1], y = [1, 5, 1], interpolation = step} | step_down        | tables.R = {x = [9, 2, 1], y = [1, 5, 1], interpolation = step_down}
            tables.R = {x = [9, 2, 1], y = [1, 5, 1], interpolation = step} | by rising x      | tables.R = {x = [1, 2, 9], y = [1, 5, 1], interpolation = step}
            """)
    void eachNamesACureThatEndsIt(String keys, String advice, String cure) {
        assertThat(warnings(keys)).singleElement().asString().contains(advice);
        assertThat(warnings(keys.startsWith("tables") ? cure : keys + ", " + cure))
                .isEmpty();
    }
}
