package io.skewsim.job;

import static io.skewsim.job.Folders.manifest;
import static io.skewsim.job.Folders.number;
import static io.skewsim.job.Folders.query;
import static io.skewsim.job.Folders.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each passing --check here has a false-alarm rate of 1e-4. */
class CommandsTest extends SparkTest {
    private static final String EVERYTHING =
            "--draws 1e5 --times 0.5 --local-time --save-draws --check --set expectations.call=max(x-1,0)";

    private List<Object> columns(Path folder, String name) throws SQLException {
        return query("DESCRIBE SELECT * FROM " + table(folder, name)).stream()
                .map(row -> row.get(0))
                .toList();
    }

    @Tag("fast")
    @Test
    void theTablesAreWhatDuckDbComputesFromTheDraws() throws IOException, SQLException {
        Path run = scratch.resolve("with space");
        assertThat(skewsim("run", LAYERS, run, EVERYTHING).expect(0).out())
                .contains("100,000 exact draws by walk", "mean_se", "####", "check PASSED")
                .doesNotContain("WARNING", "reliable");

        assertThat(columns(run, "draws"))
                .containsExactly("draw", "time", "x", "exit_time", "local_time_1", "local_time_2", "exit_by");
        assertThat(columns(run, "histogram"))
                .containsExactly("time", "lower", "upper", "count", "density", "density_se", "unseen_bound");
        assertThat(columns(run, "moments"))
                .containsExactly(
                        "time",
                        "count",
                        "mean",
                        "mean_se",
                        "variance",
                        "variance_se",
                        "skewness",
                        "excess_kurtosis",
                        "min",
                        "max",
                        "mean_se_reliable",
                        "variance_se_reliable",
                        "live_count",
                        "live_mean",
                        "live_mean_se",
                        "live_variance",
                        "live_variance_se",
                        "live_mean_se_reliable",
                        "live_variance_se_reliable");
        assertThat(columns(run, "quantiles")).containsExactly("time", "p", "value", "lower", "upper");
        assertThat(columns(run, "expectations"))
                .containsExactly("time", "name", "estimate", "se", "se_reliable", "unseen_bound");
        assertThat(columns(run, "exits")).containsExactly("wall", "lower", "upper", "count", "side");

        String draws = table(run, "draws");
        for (String time : List.of(" WHERE time = 0.5", " WHERE time = 1")) {
            Map.of(
                            "mean",
                            "avg(x)",
                            "variance",
                            "var_samp(x)",
                            "min",
                            "min(x)",
                            "max",
                            "max(x)",
                            "mean_se",
                            "stddev(x)/sqrt(count(*))")
                    .forEach((column, sql) -> assertSame(
                            column + " FROM " + table(run, "moments") + time, sql + " FROM " + draws + time));
            Map.of(
                            "call",
                            "greatest(x - 1, 0)",
                            "local_time_2",
                            "local_time_2",
                            "time_alive",
                            "coalesce(exit_time, time)",
                            "absorbed_upper",
                            "(exit_time IS NOT NULL)::INT")
                    .forEach((name, sql) -> assertSame(
                            "estimate FROM " + table(run, "expectations") + time + " AND name = '" + name + "'",
                            "avg(" + sql + ") FROM " + draws + time));
        }
        assertThat(number("SELECT count(*) FROM " + table(run, "histogram") + " h WHERE count <> (SELECT count(*) FROM "
                        + draws + " d WHERE d.time = h.time AND exit_time IS NULL AND x >= h.lower AND x < h.upper)"))
                .isZero();
        assertSame(
                "sum(count) FROM " + table(run, "exits") + " WHERE wall = 1.5",
                "count(exit_time) FROM " + draws + " WHERE time = 1");
        assertThat(spark.read()
                        .parquet(run + "/draws")
                        .where("exit_time IS NULL")
                        .count())
                .isEqualTo((long) number("SELECT sum(count) FROM " + table(run, "histogram")));
        assertThat(manifest(run).path("check").path("verdict").asText()).isEqualTo("passed");
    }

    private static void assertSame(String reported, String recomputed) {
        try {
            assertThat(number("SELECT " + reported))
                    .as(reported)
                    .isCloseTo(number("SELECT " + recomputed), within(1e-11));
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void oneOrThirteenPartitionsOrTheResolvedModelGiveTheSameBits() throws IOException, SQLException {
        Path one = scratch.resolve("one");
        skewsim("run", LAYERS, one, EVERYTHING + " --partitions 1").expect(0);
        ObjectNode resolved = manifest(one).path("model").deepCopy();
        resolved.setAll(manifest(one).path("settings").<ObjectNode>deepCopy());
        Path json = Files.writeString(scratch.resolve("resolved.json"), resolved.toString());

        skewsim("run", json, scratch.resolve("thirteen"), "--partitions 13").expect(0);
        assertThat(scratch.resolve("thirteen/draws").toFile().list()).hasSize(13);
        Folders.assertSameResults(scratch.resolve("thirteen"), one);
    }

    @Test
    void eulerIsMarkedAsNotExactEverywhereAndFailsTheCheck() throws IOException, SQLException {
        CommandResult outcome = skewsim(
                        "run", COSINE, scratch, "--method euler --step 0.01 --draws 2e5 --check --save-draws")
                .expect(3);
        assertThat(outcome.out()).contains("NOT EXACT", "check FAILED");
        assertThat(outcome.err()).contains("NOT EXACT");
        assertThat(manifest(scratch).path("exact").asBoolean(true)).isFalse();
        assertThat(scratch.resolve("report.html")).content().contains("NOT EXACT");
        assertThat(query("SELECT DISTINCT decode(value) FROM parquet_kv_metadata('" + scratch
                        + "/*/*.parquet') WHERE key = 'skewsim.exact'"))
                .containsExactly(List.of("false"));
    }

    @Test
    void densityWritesTheLawWithBothLimitsAtAnInterface() throws SQLException {
        skewsim("density", COSINE, scratch, "").expect(0);
        List<List<Object>> atZero =
                query("SELECT density, cdf FROM " + table(scratch, "density") + " WHERE x = 0 ORDER BY density");
        assertThat((double) atZero.get(1).get(0) / (double) atZero.get(0).get(0))
                .isCloseTo(1.6 / 0.4, within(1e-9));
        assertThat((double) atZero.get(0).get(1)).isCloseTo(0.6642454412, within(1e-7));
        assertThat(number("SELECT mean FROM " + table(scratch, "moments"))).isCloseTo(-0.6429849812, within(1e-7));
        skewsim("density", COSINE, scratch, "").expectRefusal("--overwrite");
        skewsim("run", COSINE, scratch, "").expectRefusal("--overwrite");
    }

    @Tag("large")
    @Test
    void compareSeparatesBiasFromNoiseAndReportsASchemeThatFails() throws SQLException {
        skewsim(
                        "compare",
                        "../conf/paper-example-1.conf",
                        scratch,
                        "--draws 5e4 --euler-steps 0.01 --walk-steps 0.1,99")
                .expect(0);
        // Twice the 95% noise is passed by exact draws with probability under 1e-6.
        assertThat(query("SELECT method, exact, cdf_error > 2 * cdf_noise, bridge_acceptance > 0, failure IS NULL FROM "
                        + table(scratch, "comparison")))
                .containsExactly(
                        Arrays.asList("walk", true, false, null, true),
                        Arrays.asList("published", true, false, true, true),
                        Arrays.asList("euler", false, true, null, true),
                        Arrays.asList("random-walk", false, true, null, true),
                        Arrays.asList("random-walk", false, null, null, false));
        assertThat(number("SELECT sum(count) FROM " + table(scratch, "histograms")))
                .isEqualTo(4 * 5e4);
    }

    @Test
    void explainGivesTheDerivedConstantsAndTheReasonForTheMethod() {
        assertThat(skewsim("explain", "../conf/divergence-form.conf").expect(0).out())
                .contains(
                        "beta = -0.171573",
                        "theta = -2.69239",
                        "43.484",
                        "method: walk, exact (retrospective",
                        "an estimated probability",
                        "expected cost");
        assertThat(skewsim("explain", FAULTS + "steep-step.conf").expect(0).out())
                .contains("too thin to walk through", "beta = 0.267949");
        assertThat(skewsim("explain", FAULTS + "steep-step.conf", scratch.resolve("run"), "--set a=x>-2")
                        .expect(0)
                        .out())
                .contains("a is 0 below x = -2, so no path goes there");
        assertThat(skewsim("--version").expect(0).out()).startsWith("skewsim 0.");
        assertThat(skewsim("run", "--help").expect(0).out())
                .contains("--save-draws")
                .doesNotContain("--submission");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --drows 5                                | did you mean --draws?
            --draws many                             | --draws: in "many"
            --draws 1,000                            | comma
            --method walks                           | did you mean walk?
            --times 2                                | up to the horizon
            --range 3,-3                             | --range
            --set drift=x^2                          | --set drift: the process can explode
            --set horizon=20 --method retrospective  | hopeless
            --set expectations.bad=log(x)            | expectations.bad is NaN
            --seed 1 --seed 2                        | only once
            """)
    void badInputIsOneMessageAndLeavesNoFolder(String flags, String message) {
        skewsim("run", COSINE, scratch.resolve("run"), flags).expectRefusal(message);
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void theNotebooksQueriesAnswerOnARealRun() throws IOException, SQLException {
        skewsim("run", COSINE, scratch, "--draws 2e4").expect(0);
        Path sweep = scratch.resolve("sweep");
        skewsim("run", "../conf/decision.conf", sweep, "--draws 100 --sweep v=0,1 --sweep bound=1,2")
                .expect(0);
        StringBuilder code = new StringBuilder();
        for (JsonNode cell : new ObjectMapper()
                .readTree(Path.of("../docs/reading-a-run.ipynb").toFile())
                .path("cells")) {
            cell.path("source").forEach(line -> code.append(line.asText()));
        }
        List<String> queries = Pattern.compile("(?s)f\"\"\"(.*?)\"\"\"")
                .matcher(code)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(queries).hasSizeGreaterThanOrEqualTo(3);
        for (String sql : queries) {
            assertThat(query(sql.replace("{run}", scratch.toString()).replace("{sweep}", sweep.toString())))
                    .as(sql)
                    .isNotEmpty();
        }
    }
}
