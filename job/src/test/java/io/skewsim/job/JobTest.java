package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.skewsim.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import py4j.reflection.ReflectionEngine;

/** The job on a notebook's session. Each passing check here has a false-alarm rate of 1e-4. */
class JobTest extends StoreTest {
    /** Called as PySpark's gateway calls it, with the values that it makes of a dict. */
    @Test
    void oneCallGivesTheCommandLinesRunAndLeavesTheSessionAlone() throws IOException, SQLException {
        SparkSession notebook = spark.newSession();
        notebook.conf().set("spark.sql.shuffle.partitions", 77);
        notebook.conf().set("spark.sql.adaptive.enabled", true);
        Object settings = notebook.conf().getAll();
        Path folder = scratch.resolve("run [1]");
        Object[] arguments = {
            notebook,
            LAYERS,
            new HashMap<>(Map.of(
                    "draws",
                    2e4,
                    "seed",
                    3,
                    "times",
                    List.of(0.5),
                    "check",
                    true,
                    "save_draws",
                    true,
                    "out",
                    folder.toString()))
        };
        ReflectionEngine gateway = new ReflectionEngine();
        RunResult result =
                (RunResult) gateway.invoke(null, gateway.getMethod(Job.class.getName(), "run", arguments), arguments);

        assertThat(result.verdict()).isEqualTo("passed");
        assertThat(result.toString()).contains("20,000 exact draws", "check PASSED");
        assertThat(result.json()).contains("--set seed=3");
        assertThat(result.table("draws").count()).isEqualTo(40_000);
        assertThat(result.table("moments").sparkSession()).isSameAs(notebook);
        assertThatThrownBy(() -> result.table("moment")).hasMessageContaining("moments");
        assertThat((Object) notebook.conf().getAll()).isEqualTo(settings);

        skewsim("run", LAYERS, scratch.resolve("cli"), "--draws 2e4 --seed 3 --times 0.5 --check --save-draws")
                .expect(0);
        Folders.assertSameResults(Files.move(folder, scratch.resolve("job")), scratch.resolve("cli"));
    }

    @Test
    void parametersComeByTheirNamesOrInAMapAndAnyPathMayHaveAColon() throws IOException {
        Files.writeString(scratch.resolve("k-18:05.csv"), "0,1\n1,2\n");
        Files.writeString(scratch.resolve("cases-18:05.csv"), "start\n0.5\n");
        Files.writeString(scratch.resolve("horizon:1.conf"), """
                parameters = { a = 1, b = 2, c = 3 }, tables.K.file = "k-18:05.csv"
                sigma = "K(x)", start = 0, horizon = 1
                """);
        SparkSession notebook = spark.newSession();
        notebook.conf().set("fs.defaultFS", "store:///");
        FileSystem store = FileSystem.get(notebook.sessionState().newHadoopConf());
        var before = store.getWorkingDirectory();
        store.setWorkingDirectory(new org.apache.hadoop.fs.Path("store:" + scratch));
        try {
            RunResult result = Job.run(
                    notebook,
                    "horizon:1.conf",
                    Map.of(
                            "a",
                            5,
                            "parameters",
                            Map.of("b", "2*a"),
                            "times",
                            List.of("0.25:0.5:2"),
                            "seed",
                            "random",
                            "draws",
                            10,
                            "cases",
                            "cases-18:05.csv",
                            "out",
                            "run-18:05"));
            JsonNode manifest = Folders.manifest(scratch.resolve("run-18:05"));
            assertThat(manifest.at("/model/parameters")).hasToString("{\"a\":5.0,\"b\":10.0,\"c\":3.0}");
            assertThat(manifest.path("command").asText()).contains("seed=" + manifest.path("seed"));
            assertThat(result.table("moments").count()).isEqualTo(3);
        } finally {
            store.setWorkingDirectory(before);
        }
    }

    @Test
    void theDataSourceTellsItsRandomSeedAndTakesParametersByName() {
        var reader = spark.read()
                .format("skewsim")
                .option("model", "../conf/decision.conf")
                .option("draws", 50);
        Dataset<Row> random = reader.option("seed", "random").option("v", 2).load();
        long seed = random.schema().apply("draw").metadata().getLong("seed");
        assertThat(reader.option("sweep", "bound=1,2")
                        .option("table", "cases")
                        .load()
                        .columns())
                .contains("bound")
                .doesNotContain("seed");
        assertThat(random.collectAsList())
                .isEqualTo(spark.read()
                        .format("skewsim")
                        .options(Map.of("draws", "50", "seed", Long.toString(seed), "parameters", "{ v = 2 }"))
                        .load("../conf/decision.conf")
                        .collectAsList());
    }

    @Test
    void aLackOfMemoryIsNamedAndLeavesTheJvmRunning() {
        ObjectStore.fault = operation -> {
            if (operation.matches("create .*/_skewsim/cases/.*")) {
                throw new OutOfMemoryError("Java heap space");
            }
            return false;
        };
        assertThatThrownBy(() ->
                        Job.run(spark, COSINE, Map.of("out", "store:" + scratch, "draws", 10, "sweep", "start=0,1")))
                .hasMessageStartingWith("out of memory (Java heap space); raise spark.driver.memory");
    }

    @Test
    void theCommandLineLeavesARunningSessionAloneToo() {
        spark.conf().set("spark.sql.shuffle.partitions", 5);
        Object settings = spark.conf().getAll();
        String flags = "--draws 2000 --conf spark.sql.shuffle.partitions=3 --conf spark.hadoop.fs.defaultFS=store:///";
        assertThat(skewsim("run", COSINE, scratch, flags).expect(0).out()).contains("results in store:");
        assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
        assertThat(spark.range(3).count()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "spark.hadoop."})
    void theCallersHadoopSettingsReachTheDriverAndTheTasks(String prefix) throws IOException {
        SparkSession notebook = spark.newSession();
        notebook.conf().set(prefix + "fs.defaultFS", "store:///");
        RunResult result = Job.run(
                notebook,
                "sigma = 1, start = 0, horizon = 1",
                Map.of("draws", 2000, "save_draws", true, "out", scratch));
        assertThat(result.folder()).isEqualTo("store:" + scratch);
        assertThat(result.verdict()).isEqualTo("unchecked");
        assertThat(scratch.resolve("draws")).isNotEmptyDirectory();
    }

    @Test
    void whatTheCommandLineExitsOnIsAnException() throws IOException {
        assertThatThrownBy(() -> Job.run(spark, COSINE, Map.of("drows", 5)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("draws");
        Map<String, Object> euler =
                new HashMap<>(Map.of("out", scratch, "draws", "2e5", "method", "euler", "step", 0.1, "check", true));
        assertThat(Job.run(spark, COSINE, euler).verdict()).isEqualTo("failed");
        euler.put("seed", 2);
        assertThatThrownBy(() -> Job.run(spark, COSINE, euler))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("seed is 1 there");
        euler.putAll(Map.of("overwrite", true, "check", "strict"));
        assertThatThrownBy(() -> Job.run(spark, COSINE, euler))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("check FAILED");

        ObjectStore.fault = operation -> operation.matches("create .*/draws/.*");
        assertThatThrownBy(() ->
                        Job.run(spark, COSINE, Map.of("out", "store:" + scratch.resolve("full"), "save_draws", true)))
                .isInstanceOf(IOException.class)
                .hasMessage("No space left on device");
    }
}
