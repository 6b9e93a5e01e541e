package io.skewsim.job;

import static io.skewsim.job.Folders.query;
import static io.skewsim.job.Folders.table;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Model;
import io.skewsim.internal.numeric.NumberText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest extends StoreTest {
    private static final String DECISION = "../conf/decision.conf";

    /** The logarithm stops a run at a draw that equals c. */
    private static final String STOPPING = """
            parameters.c = 9, drift = 0, sigma = 1, start = 0, horizon = 1, expectations.log = "log(abs(x - c))"
            """;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    private List<List<Object>> select(String columns, String run, String name, String rest) throws SQLException {
        return query("SELECT " + columns + " FROM " + table(scratch.resolve(run), name) + " " + rest + " ORDER BY ALL");
    }

    private void assertCaseIsItsSingleRun(String sweep, int index, String single) throws IOException, SQLException {
        List<String> names = new ArrayList<>(List.of("draws"));
        Folders.manifest(scratch.resolve(single)).path("tables").forEach(name -> names.add(name.asText()));
        names.remove("paths");
        names.removeIf(name -> !Files.exists(scratch.resolve(single).resolve(name)));
        assertThat(names).contains("draws", "moments", "histogram");
        for (String name : names) {
            assertThat(select("* EXCLUDE (\"case\")", sweep, name, "WHERE \"case\" = " + index))
                    .as(name)
                    .isEqualTo(Folders.rows(scratch.resolve(single), name));
        }
    }

    @Tag("large")
    @Test
    void aCaseIsItsSingleRunHoweverItIsPackedSplitResumedOrExtended() throws IOException, SQLException {
        String flags = " --times 1 --local-time --save-draws --seed 7 --sweep v=0.5,1 --sweep bound=-1,1,2";
        CommandResult whole = skewsim("run", DECISION, scratch.resolve("whole"), "--draws 9000 --check" + flags)
                .expect(0);
        assertThat(whole.out())
                .contains(
                        "4 of 6 cases finished and 2 failed: 9,000 exact draws each",
                        "v \\ bound",
                        "absorbed_upper",
                        "check PASSED");
        assertThat(select(
                        "\"case\", v, bound, seed, method, failure LIKE '%must lie above%', \"check\"",
                        "whole", "cases", "WHERE v = 1"))
                .containsExactly(
                        Arrays.asList(3L, 1.0, -1.0, 10L, null, true, null),
                        Arrays.asList(4L, 1.0, 1.0, 11L, "walk", null, "passed"),
                        Arrays.asList(5L, 1.0, 2.0, 12L, "walk", null, "passed"));
        skewsim(
                        "run",
                        DECISION,
                        scratch.resolve("single"),
                        "--draws 9000 --check --times 1 --local-time --save-draws --seed 12 --set v=1 --set bound=2")
                .expect(0);
        assertCaseIsItsSingleRun("whole", 5, "single");

        spark.conf().set("spark.skewsim.chunkDraws", 6000);
        String store = "store://" + scratch.resolve("cut");
        failAt("rename .*ledger.*", 3);
        skewsim("run", DECISION, store, "--draws 4096 --partitions 3" + flags).expect(1);
        assertThat(skewsim("run", DECISION, store, "--draws 4096" + flags)
                        .expect(0)
                        .err())
                .contains("resuming after");
        failAt("rename .*staged/moments.*", 1);
        skewsim("run", DECISION, store, "--draws 9000" + flags).expect(1);
        assertThat(select("DISTINCT count", "cut", "moments", "")).containsExactly(List.of(4096L));
        skewsim("run", DECISION, store, "--draws 5000" + flags).expectRefusal("already holds 9,000 draws");
        skewsim("run", DECISION, store, "--draws 9000 --check" + flags).expect(0);
        assertThat(Folders.resumedFrom(scratch.resolve("cut"))).isEqualTo(4 * 9000);
        assertThat(Folders.manifest(scratch.resolve("cut")).required("check"))
                .isEqualTo(Folders.manifest(scratch.resolve("whole")).required("check"));
        Folders.assertSameResults(scratch.resolve("cut"), scratch.resolve("whole"));

        assertThat(skewsim("run", DECISION, store, "--draws 9000" + flags)
                        .expect(0)
                        .out())
                .startsWith(whole.out().substring(0, whole.out().indexOf("results in")));
        skewsim("run", DECISION, store, "--draws 9000" + flags + ",3").expectRefusal("list of cases is another");
        skewsim("run", DECISION, store, "--draws 9000").expectRefusal("a run of 6 cases there and none here");
    }

    @Tag("large")
    @Test
    void aCaseThatStopsHasNoRowsThoughItHadSavedDraws() throws IOException, SQLException {
        Path model = write("m.conf", STOPPING);
        String late =
                NumberText.exact(Model.read(model).sampler().stream(2, 5000).next());
        String flags = " --save-draws --partitions 1 --sweep c=9," + late + ",8";
        skewsim("run", model, scratch.resolve("run"), "--draws 1024" + flags).expect(0);
        assertThat(select("DISTINCT \"case\"", "run", "draws", "")).hasSize(3);
        assertThat(skewsim("run", model, scratch.resolve("run"), "--draws 1e5" + flags)
                        .expect(0)
                        .out())
                .contains("1 failed", "case 1 (c = " + late + "): expectations.log is -inf");
        assertThat(select("\"case\", count(*), count(DISTINCT draw)", "run", "draws", "GROUP BY 1"))
                .containsExactly(List.of(0L, 100_000L, 100_000L), List.of(2L, 100_000L, 100_000L));
        assertThat(select("\"case\"", "run", "moments", "")).containsExactly(List.of(0L), List.of(2L));

        CommandResult none = skewsim(
                        "run", model, scratch.resolve("none"), "--draws 1e4 --sweep seed=2,2 --set c=" + late)
                .expect(1);
        assertThat(none.err()).contains("error: 2 of 2 cases failed");
        assertThat(select("failure IS NOT NULL", "none", "cases", "")).containsExactly(List.of(true), List.of(true));
        skewsim("run", model, scratch.resolve("never"), "--sweep c=1,2 --set drift=x^3")
                .expectRefusal("explode");
        assertThat(scratch.resolve("never")).doesNotExist();

        skewsim("run", model, scratch.resolve("none"), "--draws 10 --overwrite").expect(0);
        assertThat(scratch.resolve("none/cases")).doesNotExist();
        Path own = Files.createFile(
                Files.createDirectory(scratch.resolve("none/cases")).resolve("part-0.parquet"));
        skewsim("run", model, scratch.resolve("none"), "--draws 10 --overwrite").expect(0);
        assertThat(own).exists();
    }

    @Test
    void anOutageOfTheStorageFailsNoCase() throws IOException, SQLException {
        String store = "store://" + scratch.resolve("run");
        String flags = " --save-draws --partitions 1 --sweep v=0,1";
        skewsim("run", DECISION, store, "--draws 1024" + flags).expect(0);
        for (String operation : List.of("open .*/_skewsim/cases/.*", "create .*/draws/.*", "write .*/draws/.*")) {
            ObjectStore.OUTAGE.set(operation);
            assertThat(skewsim("run", DECISION, store, "--draws 2048" + flags)
                            .expect(1)
                            .err())
                    .as(operation)
                    .contains("the connection pool is shut down");
        }
        skewsim("run", DECISION, store, "--draws 2048" + flags).expect(0);
        assertThat(select("\"case\", count(*)", "run", "draws", "GROUP BY 1"))
                .containsExactly(List.of(0L, 2048L), List.of(1L, 2048L));
    }

    @Test
    void whatIsLostOrDamagedIsMadeAgain() throws IOException, SQLException {
        String flags = " --save-draws --partitions 3 --sweep v=0:1:3";
        Path run = scratch.resolve("run");
        skewsim("run", DECISION, run, "--draws 2048" + flags).expect(0);
        Files.delete(run.resolve("draws/part-0000000000000.parquet"));
        try (Stream<Path> shards = Files.list(run.resolve("_skewsim/cases"))) {
            for (Path shard : shards.toList()) {
                byte[] bytes = Files.readAllBytes(shard);
                bytes[100] ^= 1;
                Files.write(shard, bytes);
            }
        }
        assertThat(skewsim("run", DECISION, run, "--draws 3000" + flags)
                        .expect(0)
                        .err())
                .contains("the saved draws of 1 case(s) are missing", "making 2 case(s) again");
        skewsim("run", DECISION, scratch.resolve("fresh"), "--draws 3000" + flags)
                .expect(0);
        Folders.assertSameResults(run, scratch.resolve("fresh"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --sweep v=0,1"})
    void aFinishedFolderMakesGoodWhatItHasLost(String sweep) throws IOException, SQLException {
        Path run = scratch.resolve("run");
        String store = "store://" + run;
        String flags = "--draws 2048 --save-draws --partitions 2" + sweep;
        skewsim("run", DECISION, store, flags).expect(0);
        FileUtils.copyDirectory(run.toFile(), scratch.resolve("whole").toFile());
        Files.delete(run.resolve("draws/part-0000000000000.parquet"));
        failAt("create .*staged/report.html", 1);
        assertThat(skewsim("run", DECISION, store, flags).expect(1).err()).contains("missing or cut short");
        assertThat(run.resolve("run.json")).doesNotExist();
        skewsim("run", DECISION, store, flags).expect(0);
        FileUtils.deleteDirectory(run.resolve("moments").toFile());
        skewsim("run", DECISION, store, flags).expect(0);
        Folders.assertSameResults(run, scratch.resolve("whole"));
    }

    @Test
    void aSweepThatFillsTheDiskFreesWhatItCouldNotCommit() throws IOException {
        Path state = scratch.resolve("run/_skewsim");
        String flags = "--draws 2048 --save-draws --partitions 1 --sweep v=0,1";
        failAt("sync .*/draws/.*", 1);
        skewsim("run", DECISION, "store://" + state.getParent(), flags).expect(1);
        assertThat(state.resolve("draws")).isEmptyDirectory();
        assertThat(state.resolve("cases")).isEmptyDirectory();

        // What a killed process leaves goes before anything new is written.
        List<Path> strays =
                List.of(Files.createFile(state.resolve("draws/0-1")), Files.createFile(state.resolve("cases/1")));
        ObjectStore.fault = operation -> operation.matches("create .*/(draws|cases)/.*")
                && strays.stream().anyMatch(Files::exists);
        skewsim("run", DECISION, "store://" + state.getParent(), flags).expect(0);
    }

    /** The first case is refused, so that the seed in the folder's identity is not the sweep's first. */
    @ParameterizedTest
    @ValueSource(strings = {"", " --sweep bound=-1,1"})
    void aRandomSeedIsPrintedRecordedAndUsedAgain(String sweep) throws IOException, SQLException {
        Path run = scratch.resolve("run");
        CommandResult first = skewsim("run", DECISION, run, "--draws 100 --seed random" + sweep)
                .expect(0);
        long seed = Folders.manifest(run).path("seed").asLong();
        assertThat(first.err()).contains("seed " + seed + ", drawn at random");
        assertThat(first.out()).contains(sweep.isEmpty() ? "seed " + seed : "The next free seed is " + (seed + 2));
        assertThat(Folders.manifest(run).path("command").asText())
                .contains("seed=" + seed)
                .doesNotContain("random");
        assertThat(skewsim("run", DECISION, run, "--draws 200 --set seed=random" + sweep)
                        .expect(0)
                        .err())
                .contains("seed " + seed + ", as recorded", "resuming");
        for (String later : List.of("", " --seed " + seed)) {
            assertThat(skewsim("run", DECISION, run, "--draws 200" + later + sweep)
                            .expect(0)
                            .err())
                    .contains("already holds this run");
        }
        skewsim("run", DECISION, run, "--draws 200 --seed -5" + sweep).expectRefusal("holds a different run");
        skewsim("run", DECISION, run, "--draws 100 --seed random --overwrite" + sweep)
                .expect(0);
        assertThat(Folders.manifest(run).path("seed").asLong()).isNotEqualTo(seed); // but once in 1e15
    }

    @Test
    void aFlagBesideASweptNameIsWarnedOf() throws IOException {
        String flags = "--draws 500 --cases " + write("c.csv", "draws\n10\n20\n");
        CommandResult outcome =
                skewsim("run", DECISION, scratch.resolve("run"), flags).expect(0);
        assertThat(List.of(
                        outcome.out(),
                        outcome.err(),
                        skewsim("explain", DECISION, scratch, flags).out()))
                .allSatisfy(text -> assertThat(text).contains("--draws has no effect"));
    }

    @Test
    void casesOfDifferentShapesShareTheirColumnsAndTheDataSourceHasTheSameDraws() throws IOException, SQLException {
        write("a.csv", "x,y\n0,1\n1,2\n");
        write("b.csv", "x,y\n0,3\n1,1\n");
        Path model = write("m.conf", """
                parameters = { order = 1, Order = 1, failure = 0 }, tables.K.file = a.csv
                diffusivity = "K(x)", start = 0.5, horizon = 0.1
                lower = { at = 0, kind = reflecting }, upper = { at = 1, kind = reflecting }
                """);
        Path cases = write("cases.csv", """
                upper.kind;tables.K.file;horizon;extremes;draws;seed;order;Order;failure;expectations.a') DROP--
                reflecting;a.csv;0,1;false;1500;9007199254740993;1;2;3;x
                absorbing;b.csv;0,2;true;40000;5;1;2;3;x^2
                absorbing;none.csv;0,2;true;10;5;1;2;3;x
                """);
        skewsim("run", model, scratch.resolve("run"), "--save-draws --partitions 2 --cases " + cases)
                .expect(0);
        assertThat(select(
                        "seed, \"parameters.Order\", \"parameters.failure\", failure LIKE '%cannot read none.csv%'",
                        "run", "cases", "WHERE \"case\" <> 1"))
                .containsExactly(List.of(5L, 2.0, 3.0, true), Arrays.asList(9007199254740993L, 2.0, 3.0, null));
        assertThat(select(
                        "\"case\", time, count(*), count(maximum), count(exit_by) > 0",
                        "run",
                        "draws",
                        "GROUP BY 1, 2"))
                .containsExactly(List.of(0L, 0.1, 1500L, 0L, false), List.of(1L, 0.2, 40_000L, 40_000L, true));

        DataFrameReader reader =
                spark.read().format("skewsim").option("model", model.toString()).option("cases", cases.toString());
        Dataset<Row> saved =
                spark.read().parquet(scratch.resolve("run/draws").toString()).orderBy("case", "draw");
        Dataset<Row> fresh = reader.option("partitions", 9).load();
        assertThat(fresh.columns())
                .containsExactly("draw", "time", "x", "exit_time", "exit_by", "maximum", "minimum", "case");
        assertThat(fresh.collectAsList()).isEqualTo(saved.collectAsList());
        var refused = col("failure").contains("cannot read none.csv");
        assertThat(reader.option("table", "cases")
                        .load()
                        .withColumn("failure", refused)
                        .drop("warning")
                        .collectAsList())
                .isEqualTo(spark.read()
                        .parquet(scratch.resolve("run/cases").toString())
                        .withColumn("failure", refused)
                        .drop("warning")
                        .collectAsList());
    }

    @Test
    void parquetCasesGoThroughTheJobAndExplainAndDensityAgreesWithAClosedForm() throws IOException, SQLException {
        Path model = write("m.conf", "parameters.k = 1, drift = \"-k*x\", sigma = 1, start = 1, horizon = 1");
        Path cases = scratch.resolve("cases.parquet");

        spark.sql("SELECT * FROM VALUES (0.25, 2, 7L), (-1.50, 1, 8L) AS c(k, start, seed)")
                .write()
                .parquet(cases.toString());
        RunResult run = Job.run(
                spark,
                model.toString(),
                Map.of(
                        "cases",
                        cases.toString(),
                        "sweep",
                        List.of("horizon=1,2"),
                        "draws",
                        100,
                        "out",
                        scratch.resolve("job").toString()));
        assertThat(run.table("cases").select("k", "start", "horizon", "seed").collectAsList())
                .containsExactly(
                        RowFactory.create(0.25, 2.0, 1.0, 7L), RowFactory.create(0.25, 2.0, 2.0, 7L),
                        RowFactory.create(-1.5, 1.0, 1.0, 8L), RowFactory.create(-1.5, 1.0, 2.0, 8L));
        assertThat(skewsim("explain", model.toString(), "--cases", cases.toString(), "--sweep", "horizon=1,-1")
                        .expect(0)
                        .out())
                .contains(
                        "a sweep of 4 cases",
                        "k = 0.25, -1.5",
                        "case 1 (k = 0.25, start = 2, seed = 7, horizon = -1), seed 7: REFUSED");

        assertThat(skewsim("density", model, scratch.resolve("law"), "--sweep k=0.5:2:4")
                        .expect(0)
                        .out())
                .contains("mean of X", "|o");
        assertThat(Folders.number("SELECT max(abs(mean - exp(-k))) + abs(count(*) - 4) FROM "
                        + table(scratch.resolve("law"), "moments") + " JOIN " + table(scratch.resolve("law"), "cases")
                        + " USING (\"case\")"))
                .isLessThan(1e-9);
    }

    @Test
    void oneBiasedCaseFailsTheCheckOfTheWhole() throws IOException, SQLException {
        Path model = write(
                "m.conf",
                "parameters.k = 0, drift = \"-k*x\", sigma = 1, start = 1, horizon = 1, method = euler, step = 0.5");
        CommandResult outcome = skewsim("run", model, scratch.resolve("run"), "--draws 5e3 --check --sweep k=2,0")
                .expect(3);
        assertThat(outcome.out()).contains("NOT EXACT: 2 of 2 cases", "check FAILED", "the worst is case 0");
        assertThat(select("k,  \"check\", exact", "run", "cases", ""))
                .containsExactly(List.of(0.0, "passed", false), List.of(2.0, "failed", false));
    }
}
