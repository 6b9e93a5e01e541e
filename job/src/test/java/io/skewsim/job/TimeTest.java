package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The commands on models that change in time. */
class TimeTest extends SparkTest {
    private static final String BOUNDS = "../conf/collapsing-bounds.conf";

    private Path run;

    @BeforeEach
    void nameTheFolder() {
        run = scratch.resolve("run");
    }

    @Test
    void aRunBetweenMovingWallsIsCheckedSavedAndReported() throws IOException, SQLException {
        skewsim("run", BOUNDS, run, "--draws 2e4 --save-draws --check=strict --overwrite")
                .expect(0);
        assertThat(numberIn(run, "max(abs(abs(x) - 0.8*exp(-0.8*exit_time)))", "draws", "exit_by IS NOT NULL"))
                .isLessThan(1e-15);
        assertThat(numberIn(run, "count(wall)", "exits", "true")).isZero();
        assertThat(numberIn(run, "median(x)", "draws", "true"))
                .isBetween(
                        numberIn(run, "lower", "quantiles", "p = 0.5"), numberIn(run, "upper", "quantiles", "p = 0.5"));
        assertThat(Folders.manifest(run).at("/model/upper/at").asText()).isEqualTo("bound*exp(-urgency*t)");
        assertThat(Files.readString(run.resolve("report.html")))
                .contains("\"walls\":[{\"side\":\"lower\",\"points\":[[0.0,-0.8],");
        skewsim("run", BOUNDS, run, "--draws 3e4 --save-draws --set urgency=0.9")
                .expectRefusal("timing of walls");
        assertThat(spark.read()
                        .format("skewsim")
                        .option("draws", 20_000)
                        .load(BOUNDS)
                        .selectExpr("max(x)")
                        .first()
                        .getDouble(0))
                .isEqualTo(numberIn(run, "max(x)", "draws", "true"));
    }

    @Test
    void theConcentrationFollowsAPorosityThatJumps() throws IOException, SQLException {
        Path model = Files.writeString(
                scratch.resolve("swelling.conf"),
                "diffusivity = 1, porosity = \"ifelse(t < 1, 0.25, 0.5)\", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = reflecting},"
                        + " start = stationary, horizon = 2, times = [0.5]");
        skewsim("density", model, run, "--overwrite").expect(0);
        assertThat(numberIn(run, "concentration", "density", "time = 0.5 AND x = 0.5"))
                .isCloseTo(4, within(1e-7));
        assertThat(numberIn(run, "concentration", "density", "time = 2 AND x = 0.5"))
                .isCloseTo(2, within(1e-7));
    }

    @Test
    void explainGivesTheEpochsAndATableThatRunsOut() {
        assertThat(skewsim(
                                "explain",
                                "../core/src/test/resources/reference/day-and-night.conf",
                                run,
                                "--set tables.tide={x=[0,20],y=[1,-1]} --set drift=tide(t)")
                        .expect(0)
                        .out())
                .contains(
                        "t = 12 to 24: the drift varies",
                        "t = 24 to 26: steady",
                        "the table tide is read above its last x, 20");
    }
}
