package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The commands on models with porosity, membranes, reactive walls and killing. */
class LayersTest extends SparkTest {
    private static final String CELL = "../conf/permeable-cell.conf";

    @Tag("large")
    @Test
    void everyTableAgreesWithTheSavedDeaths() throws SQLException {
        String flags = "--set killing=0.002*x --save-draws --check=strict --draws ";
        skewsim("run", CELL, scratch.resolve("run"), flags + "2e4").expect(0);
        assertThat(skewsim("run", CELL, scratch.resolve("run"), flags + "4e4")
                        .expect(0)
                        .out())
                .contains("killed");
        double killed = numberInRun("count(*)", "draws", "time = 50 AND exit_by = 'killed' AND x < 8");
        assertThat(killed).isPositive();
        assertThat(numberInRun("sum(count)", "exits", "side = 'killed' AND wall IS NULL"))
                .isEqualTo(killed);
        assertThat(numberInRun("estimate", "expectations", "time = 50 AND name = 'killed'"))
                .isEqualTo(killed / 4e4);
        assertThat(numberInRun("sum(count)", "exits", "side = 'upper' AND wall = 8"))
                .isPositive()
                .isEqualTo(numberInRun("count(*)", "draws", "time = 50 AND exit_by = 'upper' AND x = 8"));
        assertThat(numberInRun("sum(count)", "histogram", "time = 20"))
                .isEqualTo(numberInRun("count(*)", "draws", "time = 20 AND exit_by IS NULL"));
        assertThat(numberInRun("mean", "moments", "time = 50"))
                .isCloseTo(numberInRun("avg(x)", "draws", "time = 50"), within(1e-10));
        assertThat(numberInRun("median(x)", "draws", "time = 50"))
                .isBetween(
                        numberInRun("lower", "quantiles", "time = 50 AND p = 0.5"),
                        numberInRun("upper", "quantiles", "time = 50 AND p = 0.5"));

        // The cross-section is x², whose integral over a bin is known.
        assertThat(numberInRun(
                        "max(abs(concentration * (upper^3 - lower^3) / 3 * 4e4 / count - 1))",
                        "histogram",
                        "count > 0 AND isfinite(upper - lower)"))
                .isLessThan(1e-9);
        assertThat(numberInRun("max(abs(concentration * x^2 - density))", "density", "x > 0"))
                .isLessThan(1e-12);
        assertThat(numberInRun("max(concentration)", "density", "time = 50 AND x = 0"))
                .isCloseTo(numberInRun("max(concentration)", "density", "time = 50 AND x > 0"), within(1e-6));
    }

    @Test
    void aRunKeepsItsModelWholeAndRefusesAnother() throws IOException {
        Path run = scratch.resolve("run");
        skewsim("run", CELL, run, "--set killing=0.01 --draws 1000").expect(0);
        Path saved = Files.writeString(
                scratch.resolve("saved.conf"),
                new ObjectMapper()
                        .readTree(run.resolve("run.json").toFile())
                        .path("model")
                        .toString());
        skewsim("run", saved, run, "--times 5,20 --draws 2000").expect(0);
        for (String change :
                List.of("killing=0.02", "porosity=2*x^2", "upper.rate=0.03", "interfaces=[{at=5,permeability=1}]")) {
            skewsim("run", saved, run, "--times 5,20 --draws 3000 --set " + change)
                    .expectRefusal("holds a different run");
        }
    }

    @Test
    void explainPrintsTheEquationAsItWasGiven() {
        assertThat(skewsim("explain", "../conf/sand-and-clay.conf").expect(0).out())
                .contains(
                        "R n dc/dt = (n diffusivity c')' - (n drift c)' - R n killing c",
                        "on (10, 12): drift = 8, diffusivity = 18, porosity = 0.5, retardation = 14, killing = 0.05")
                .doesNotContain("permeability");
    }

    @Test
    void explainOffersAMembraneForAThinSlowLayer() throws IOException {
        Path model = Files.writeString(scratch.resolve("m.conf"), """
                interfaces = [{at = 1}, {at = 1.0005}], diffusivity = [1, 0.002, 1], porosity = [1, 0.5, 1]
                start = 0.8, horizon = 1""");
        assertThat(skewsim("explain", model.toString()).expect(0).out())
                .contains("{ at = 1.00025, permeability = 2 }", "approximation");
    }
}
