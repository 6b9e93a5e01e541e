package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A clock that begins at another time than 0, a time of observation at its start, and the warnings on words that mislead. */
class ClockTest extends SparkTest {
    private static final String MODEL = """
            drift = "(s - START)*(s < START + 1.5)", sigma = "1 + x^2/9", calculus = stratonovich, time_variable = s
            upper = { at = "2 - (s - START)/4", kind = absorbing }, lower = { at = -1, kind = absorbing }
            parameters.START = 0, start_time = START, horizon = "START + 2", times = "START:START + 2:5", start = 0.5
            expectations = { clock = s, life = time_alive, step = "x - x_at(START + 0.5)*(s > START + 1)", moved = "x - x_at(START)" }
            """;

    /** The shift is exact in doubles, but the formulas round it, so the draws agree to rounding and not to the bit. */
    @Tag("large")
    @Test
    void aLaterStartShiftsEveryTimeAndNothingElse() throws IOException, SQLException {
        Path model = Files.writeString(scratch.resolve("model.conf"), MODEL);
        Path early = scratch.resolve("early");
        Path late = scratch.resolve("late");
        skewsim("density", model, early, "--set START=0").expect(0);
        skewsim("density", model, late, "--set START=-8").expect(0);
        for (String name : List.of("time_alive", "clock")) {
            assertThat(numberIn(late, "estimate", "expectations", "time = -7 AND name = '" + name + "'"))
                    .isCloseTo(
                            numberIn(early, "estimate", "expectations", "time = 1 AND name = '" + name + "'") - 8,
                            within(1e-8));
        }
        assertThat(numberIn(late, "min(lower)", "exits", "true")).isEqualTo(-8);
        assertThat(numberIn(late, "mean + variance", "moments", "time = -8")).isEqualTo(0.5);

        Path run = scratch.resolve("run");
        skewsim("run", model, run, "--set START=-8 --draws 2e4 --save-draws --check=strict")
                .expect(0);
        assertThat(Folders.manifest(run).at("/settings/times").toString()).isEqualTo("[-8.0,-7.5,-7.0,-6.5,-6.0]");
        assertThat(numberIn(run, "count(*)", "draws", "time = -8 AND x = 0.5 AND exit_time IS NULL"))
                .isEqualTo(20_000);
        assertThat(numberIn(run, "max(abs(value - 0.5))", "quantiles", "time = -8"))
                .isZero();
        assertThat(numberIn(run, "max(abs(x - 2 + (exit_time + 8)/4))", "draws", "exit_by = 'upper'"))
                .isLessThan(1e-12);
        double timeAlive = numberIn(run, "avg(coalesce(exit_time, time))", "draws", "time = -6");
        for (String name : List.of("time_alive", "life")) {
            assertThat(numberIn(run, "estimate", "expectations", "time = -6 AND name = '" + name + "'"))
                    .isCloseTo(timeAlive, within(1e-9));
        }
        assertThat(numberIn(run, "estimate", "expectations", "time = -6 AND name = 'moved'"))
                .isCloseTo(numberIn(run, "mean - 0.5", "moments", "time = -6"), within(1e-9));
        assertThat(numberIn(run, "mean", "exit_moments", "side = 'upper'"))
                .isCloseTo(numberIn(run, "avg(exit_time)", "draws", "time = -6 AND exit_by = 'upper'"), within(1e-9));
        assertThat(numberIn(run, "value", "exit_quantiles", "side = 'upper' AND p = 0.5"))
                .isBetween(-8.0, -6.0);
        assertThat(numberIn(run, "min(time)", "paths", "true")).isEqualTo(-8);
        assertThat(spark.read()
                        .format("skewsim")
                        .option("draws", 20_000)
                        .option("START", -8)
                        .load(model.toString())
                        .selectExpr("min(time) + max(exit_time)")
                        .first()
                        .getDouble(0))
                .isEqualTo(numberIn(run, "min(time) + max(exit_time)", "draws", "true"));
        skewsim("report", run.toString()).expect(0);
        skewsim("run", model, run, "--set START=-8 --set calculus=ito --draws 3e4 --save-draws")
                .expectRefusal("calculus");
    }

    @Tag("large")
    @Test
    void everyCommandWarnsOfAParameterThatHidesTheTime() throws IOException {
        Path model = Files.writeString(
                scratch.resolve("delay.conf"), "parameters.t = 0.3, drift = t, sigma = 1, start = 0, horizon = 1");
        for (String command : List.of("explain", "density", "run", "compare")) {
            String flags = command.equals("density") ? "--bins 20" : "--draws 2000";
            assertThat(skewsim(command, model, scratch.resolve(command), flags)
                            .expect(0)
                            .out())
                    .as(command)
                    .contains("WARNING: the parameter t hides the time");
        }
        assertThat(skewsim("run", model, scratch.resolve("sweep"), "--draws 2000 --sweep t=1,2")
                        .expect(0)
                        .out())
                .contains("the parameter t hides the time");
        assertThat(Files.readString(scratch.resolve("run/report.html"))).contains("the parameter t hides the time");
    }
}
