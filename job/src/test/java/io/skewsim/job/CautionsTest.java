package io.skewsim.job;

import static io.skewsim.job.Folders.manifest;
import static io.skewsim.job.Folders.number;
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

/** A number that cannot be believed says so in the console, the tables and the report. */
class CautionsTest extends SparkTest {

    @Test
    void aHeavyTailIsFlagged() throws IOException, SQLException {
        String flags = "--set expectations.itself=x --set expectations.tame=log(x)";
        assertThat(skewsim("run", FAULTS + "heavy-tail.conf", scratch, flags)
                        .expect(0)
                        .out())
                .contains("WARNING: unreliable standard error: mean, variance, itself.");
        assertThat(query("SELECT mean_se_reliable, variance_se_reliable FROM " + table(scratch, "moments")))
                .containsExactly(List.of(false, false));
        assertThat(query("SELECT name, se_reliable FROM " + table(scratch, "expectations")))
                .containsExactly(List.of("itself", false), List.of("tame", true));
        skewsim("report", scratch.toString()).expect(0);
        assertThat(Files.readString(scratch.resolve("report.html"))).contains("unreliable standard error: mean");
    }

    @Test
    void anExitThatNoPathTookHasABound() throws IOException, SQLException {
        assertThat(skewsim("run", FAULTS + "exit-nobody-took.conf", scratch, "--draws 1e5")
                        .expect(0)
                        .out())
                .containsPattern("absorbed_upper +0 +0 +3e-5")
                .contains("a probability of at most 3e-5");
        assertThat(number("SELECT unseen_bound FROM " + table(scratch, "expectations") + " WHERE estimate = 0"))
                .isCloseTo(1 - Math.pow(0.05, 1e-5), within(1e-12));
        assertThat(query("SELECT DISTINCT count = 0, unseen_bound IS NULL FROM " + table(scratch, "histogram")))
                .containsExactlyInAnyOrder(List.of(true, false), List.of(false, true));
        skewsim("report", scratch.toString()).expect(0);
        assertThat(Files.readString(scratch.resolve("report.html"))).contains("a probability of at most 3e-5");
    }

    @Tag("large")
    @Test
    void densityReachesIntoATailOrSaysThatItCannot() throws SQLException {
        assertThat(skewsim("density", FAULTS + "cut-off-moment.conf", scratch, "--set expectations.eighth=x^8")
                        .expect(0)
                        .out())
                .containsPattern("WARNING: no bound on the error: .*eighth\\.");
        String square = " FROM " + table(scratch, "expectations") + " WHERE name = 'square'";
        assertThat(number("SELECT error" + square))
                .isBetween(Math.abs(number("SELECT estimate" + square) - Math.exp(16)), 1.0);
    }

    @Tag("large")
    @Test
    void anInfiniteMeanHasNoValueAndNoBound() throws IOException, SQLException {
        Path model = Files.writeString(
                scratch.resolve("m.conf"),
                "sigma = 1, killing = 0.5, start = 0, horizon = inf, expectations = { ended = \"(1 - alive)*exp(1.2*x)\", late = \"exp(t)\" }");
        Path out = scratch.resolve("out");
        assertThat(skewsim("density", model, out, "").expect(0).out()).contains("no bound on the error: ended, late.");
        assertThat(query("SELECT name FROM " + table(out, "expectations") + " WHERE estimate IS NULL AND isinf(error)"))
                .containsExactly(List.of("ended"), List.of("late"));
        assertThat(numberIn(out, "sum(probability)", "exits", "upper <= 2")).isCloseTo(1 - Math.exp(-1), within(1e-8));
    }

    @Test
    void anUndefinedExpectationHasNoErrorAndNoBound() throws SQLException {
        assertThat(skewsim("run", COSINE, scratch, "--draws 100 --times 0.5 --set expectations.later=x_at(1)")
                        .expect(0)
                        .out())
                .doesNotContain("unseen_bound");
        assertThat(query("SELECT time FROM " + table(scratch, "expectations")
                        + " WHERE estimate IS NULL AND se IS NULL AND se_reliable IS NULL AND unseen_bound IS NULL"))
                .containsExactly(List.of(0.5));
    }

    /** The solver needs half a minute to give up on a real model, so a stored verdict stands in. */
    @Test
    void onlyAStrictCheckFailsWhenItIsInconclusive() throws IOException {
        skewsim("run", "--check", COSINE, "--draws", "2000", "--out", scratch.toString())
                .expect(0);
        assertThat(manifest(scratch).path("command").asText()).contains(" --check --draws");
        skewsim("run", COSINE, scratch, "--draws 2000 --check=strict").expect(0);
        Path json = scratch.resolve("run.json");
        Files.writeString(json, Files.readString(json).replace(": \"passed\"", ": \"inconclusive\""));

        CommandResult lenient =
                skewsim("run", COSINE, scratch, "--draws 2000 --check").expect(0);
        assertThat(lenient.out()).contains("INCONCLUSIVE, which is not a pass");
        assertThat(lenient.err()).contains("--check=strict");
        for (String flags : List.of("--check=strict", "--check strict", "--set check=strict")) {
            skewsim("run", COSINE, scratch, "--draws 2000 " + flags).expect(3);
        }
        skewsim("run", COSINE, scratch, "--draws 2000 --check=false").expect(0);
        skewsim("run", COSINE, scratch, "--check=stern").expectRefusal("true, false or strict");
    }
}
