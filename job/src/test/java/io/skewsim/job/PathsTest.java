package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The commands on questions about the whole path. */
class PathsTest extends SparkTest {
    private static final String BARRIER = "../conf/barrier-option.conf";
    private static final String NEURON = "../conf/neuron.conf";

    @Test
    void everyMeanAgreesWithTheSavedDrawsAndAnExtensionWithOneRun() throws IOException, SQLException {
        String flags = "--times 0.5,0.75 --save-draws --check=strict --set expectations.late=x_at(0.75) --draws ";
        skewsim("run", BARRIER, scratch.resolve("run"), flags + "10240").expect(0);
        assertThat(skewsim("run", BARRIER, scratch.resolve("run"), flags + "3e4")
                        .expect(0)
                        .out())
                .contains("could not test the expectations lookback, late", "the exit time");
        skewsim("run", BARRIER, scratch.resolve("whole"), flags + "3e4 --partitions 3")
                .expect(0);
        Folders.assertSameResults(scratch.resolve("run"), scratch.resolve("whole"));

        for (String[] mean : new String[][] {
            {"maximum", "maximum"},
            {"minimum", "minimum"},
            {"lookback", "(exit_by IS NULL)::INT * exp(-0.025) * (maximum - x)"}
        }) {
            assertThat(numberInRun("estimate", "expectations", "time = 0.5 AND name = '" + mean[0] + "'"))
                    .isCloseTo(numberInRun("avg(" + mean[1] + ")", "draws", "time = 0.5"), within(1e-9));
        }
        assertThat(numberInRun("count(*)", "expectations", "name = 'late' AND estimate IS NULL AND time = 0.5"))
                .isOne();
        assertThat(numberInRun("count(*)", "draws", "(minimum = 85) != (exit_by IS NOT NULL)"))
                .isZero();
        String ended = "time = 1 AND exit_by = 'lower'";
        assertThat(numberInRun("variance", "exit_moments", "side = 'lower'"))
                .isCloseTo(numberInRun("var_samp(exit_time)", "draws", ended), within(1e-10));
        assertThat(numberInRun("median(exit_time)", "draws", ended))
                .isBetween(
                        numberInRun("lower", "exit_quantiles", "p = 0.5"),
                        numberInRun("upper", "exit_quantiles", "p = 0.5"));
        assertThat(numberInRun("count(DISTINCT path)", "paths", "true")).isEqualTo(30);
        assertThat(numberInRun("max(x)", "paths", "exit_by = 'lower'")).isEqualTo(85);

        Dataset<Row> fresh = spark.read()
                .format("skewsim")
                .option("times", "0.5,0.75")
                .option("draws", 30_000)
                .load(BARRIER);
        assertThat(fresh.columns()).endsWith("exit_by", "maximum", "minimum");
        assertThat(fresh.selectExpr("max(maximum)").first().getDouble(0))
                .isEqualTo(numberInRun("max(maximum)", "draws", "true"));
    }

    @Tag("large")
    @Test
    void aRunWithNoHorizonEndsAtInfinityAndOpensAgain() throws IOException, SQLException {
        Path run = scratch.resolve("run");
        skewsim("run", NEURON, run, "--draws 1e4 --times 30 --extremes --save-draws --check=strict")
                .expect(0);
        assertThat(numberInRun("count(*)", "draws", "isinf(time) AND exit_by = 'upper' AND maximum = -50"))
                .isEqualTo(1e4);
        assertThat(numberInRun("sum(count)", "exits", "true")).isEqualTo(1e4);
        JsonNode manifest = Folders.manifest(run);
        Path saved = Files.writeString(
                scratch.resolve("saved.conf"),
                manifest.withObject("/model")
                        .setAll(manifest.withObject("/settings"))
                        .toString());
        skewsim("run", saved, run, "--draws 2e4").expect(0);
        skewsim("run", NEURON, run, "--draws 3e4 --times 30 --save-draws").expectRefusal("extremes is true there");
        double sampled = numberInRun("mean", "exit_moments", "true");
        double error = numberInRun("mean_se", "exit_moments", "true");

        skewsim("density", NEURON, run, "--overwrite").expect(0);
        assertThat(numberInRun("estimate", "expectations", "name = 'time_alive'"))
                .isCloseTo(sampled, within(4.9 * error));
        skewsim("compare", NEURON, scratch.resolve("compare"), "").expectRefusal("need a finite one");
    }

    @Test
    void densityGivesWhatNeedsNoPathAndSaysWhatDoes() throws SQLException {
        assertThat(skewsim(
                                "density",
                                "../core/src/test/resources/reference/knock-out.conf",
                                scratch.resolve("run"),
                                "--set expectations.peak=maximum")
                        .expect(0)
                        .out())
                .contains("the expectations peak need more of a path");
        assertThat(numberInRun("estimate", "expectations", "name = 'price'")).isCloseTo(2.63871288, within(1e-7));
        assertThat(numberInRun("count(estimate)", "expectations", "name = 'peak'"))
                .isZero();
    }

    @Test
    void explainSaysWhichExpectationsCountEndedPaths() {
        assertThat(skewsim("explain", BARRIER, scratch, "--set expectations.naive=max(x-100,0)")
                        .expect(0)
                        .out()
                        .lines())
                .filteredOn(line -> line.contains("paths that have ended count in it"))
                .singleElement()
                .asString()
                .contains("naive");
    }
}
