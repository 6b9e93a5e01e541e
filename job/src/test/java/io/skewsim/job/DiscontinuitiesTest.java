package io.skewsim.job;

import static io.skewsim.job.Folders.query;
import static io.skewsim.job.Folders.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A jump that no interface declares is as sharp in the tables as one that does. */
class DiscontinuitiesTest extends SparkTest {
    private static final String WALLS =
            "lower = { at = -1, kind = reflecting }, upper = { at = 1, kind = reflecting }, start = 0.5, horizon = 30\n";

    private List<List<Object>> innerPlacesOfTwoRows(Path out) throws SQLException {
        return query("SELECT x FROM " + table(out, "density")
                + " WHERE abs(x) < 1 GROUP BY x HAVING count(*) = 2 ORDER BY x");
    }

    /** In equilibrium the concentration is even, so the density is the capacity over its integral. */
    @Tag("large")
    @ParameterizedTest
    @CsvSource({"density, ''", "run, --draws 2e4  --check"})
    void aStepTableAndAConditionInTheCapacity(String command, String flags) throws IOException, SQLException {
        Path model = Files.writeString(scratch.resolve("m.conf"), WALLS + """
                tables = { n = { x = [-1, 0, 0.3137], y = [0.4, 0.1, 0.2], interpolation = step } }
                diffusivity = "1 + abs(x - 0.77)", porosity = "n(x)", retardation = "ifelse(x > -0.4321, 1, 2)"
                """);
        Path out = scratch.resolve("out");
        skewsim(command, model, out, flags).expect(0);
        double even = 1 / (0.8 * 0.5679 + 0.4 * 0.4321 + 0.1 * 0.3137 + 0.2 * 0.6863);
        assertThat(innerPlacesOfTwoRows(out)).containsExactly(List.of(-0.4321), List.of(0.0), List.of(0.3137));
        assertThat(numberIn(out, "max(density)", "density", "x = -0.4321")).isCloseTo(0.8 * even, within(1e-7));
        assertThat(numberIn(out, "min(density)", "density", "x = -0.4321")).isCloseTo(0.4 * even, within(1e-7));
        assertThat(numberIn(out, "max(abs(concentration - " + even + "))", "density", "abs(x) < 1"))
                .isLessThan(1e-7);
        if (command.equals("run")) {
            assertThat(numberIn(out, "density / concentration", "histogram", "upper = 0.3137"))
                    .isCloseTo(0.1, within(1e-12));
            assertThat(numberIn(out, "density / concentration", "histogram", "lower = 0.3137"))
                    .isCloseTo(0.2, within(1e-12));
        }
    }

    /** σ²p is continuous. */
    @Test
    void aJumpOfSigmaThatMovesInTime() throws IOException, SQLException {
        Path model = Files.writeString(
                scratch.resolve("m.conf"),
                WALLS + "sigma = \"ifelse(t < 1, ifelse(x < 0.25, 1, 2), ifelse(x <= 0.123, 1, 3))\"");
        Path out = scratch.resolve("out");
        skewsim("density", model, out, "").expect(0);
        assertThat(innerPlacesOfTwoRows(out)).containsExactly(List.of(0.123));
        assertThat(numberIn(out, "max(density) / min(density)", "density", "x = 0.123"))
                .isCloseTo(9, within(1e-7));
    }
}
