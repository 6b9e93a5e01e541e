package io.skewsim.internal.model.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.DrawStream;
import io.skewsim.Fit;
import io.skewsim.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisreadingWarningsTest {
    private static List<String> warnings(String keys) {
        return MisreadingWarnings.of(ModelFile.parse("test", keys + ", sigma = 1, start = 0, horizon = 1")
                .read());
    }

    @Test
    void aJumpOfSigmaInStratonovichsCalculusGetsItsOtherReading() {
        Model.Builder model =
                Model.builder().stratonovich().start(0).startTime(1).horizon(2);
        assertThat(model.sigma("ifelse(x > 1, 3, 1)").build().sampler().warnings())
                .singleElement()
                .asString()
                .contains("x = 1", "beta = 0.5");
        assertThat(model.sigma("1", "3").interfaceAt(1, 0.5).build().sampler().warnings())
                .isEmpty();
    }

    /** With a free outlet the mean time is the column's capacity over the flow: the sum of each layer's R times its thickness. */
    @Test
    void aLogByElevationIsReadDownward() {
        DrawStream stream = Model.parse("""
                        tables.R = { x = [100, 92, 91], y = [1.5, 20, 1.5], interpolation = step_down }
                        retardation = "R(x)", diffusivity = 0.1, drift = -1, start = 100, horizon = inf
                        lower = { at = 90, kind = reactive, rate = "1/1.5" }, upper = { at = 100, kind = reflecting }
                        """).sampler().stream(1);
        Fit.assertMean(Fit.sample(10_000, stream, path -> path.exitTime().orElseThrow()), 33.5);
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
