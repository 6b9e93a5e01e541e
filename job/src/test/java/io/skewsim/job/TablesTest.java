package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a model with a table in a file. */
class TablesTest extends SparkTest {

    private Path model;
    private Path data;

    @BeforeEach
    void copyTheExample() throws IOException {
        model = Files.copy(Path.of("../conf/measured-mixing.conf"), scratch.resolve("m.conf"));
        data = Files.copy(Path.of("../conf/measured-mixing.csv"), scratch.resolve("measured-mixing.csv"));
    }

    @Tag("large")
    @Test
    void aRunNeedsItsFileNoMoreAndNoticesAChange() throws IOException {
        Path run = scratch.resolve("run");
        assertThat(skewsim("run", model, run, "--draws 2e4 --check=strict")
                        .expect(0)
                        .out())
                .contains("11 rows of measured-mixing.csv")
                .doesNotContain("WARNING");
        String clean = Files.readString(data);
        Files.writeString(data, clean.replace(',', ';').replace('.', ',').replace("15,2", "NaN"));
        skewsim("run", model, run, "--draws 3e4").expect(0);
        Files.writeString(data, clean.replace("180", "181"));
        skewsim("run", model, run, "--draws 4e4").expectRefusal("the model's table K is another");

        Files.delete(data);
        skewsim("report", run.toString()).expect(0);
        Path saved = Files.writeString(
                scratch.resolve("saved.conf"),
                Folders.manifest(run).path("model").toString());
        skewsim("run", saved, run, "--draws 4e4 --times 3600,10800").expect(0);
        skewsim("run", saved, run, "--draws 5e4 --times 3600,10800 --set tables.K.interpolation=linear")
                .expectRefusal("table K");
        skewsim("run", saved, run, "--draws 5e4 --times 3600,10800 --set start.normal=[20,5]")
                .expectRefusal("start is normal 20, 4 there");
        skewsim("run", model, run, "").expectRefusal("m.conf:3: tables.K", "cannot read measured-mixing.csv");
    }

    @Test
    void explainSaysWhatItRead() {
        assertThat(skewsim("explain", model.toString()).expect(0).out())
                .contains(
                        "table K (pchip): 11 rows of measured-mixing.csv, lines 3 to 13; \"depth (m)\" (column 1) from 0"
                                + " to 60; \"Kz (cm2/s)\" (column 3) from 0.5 to 180")
                .doesNotContain("WARNING");
    }

    @ParameterizedTest
    @ValueSource(strings = {"explain", "run", "density"})
    void eachCommandSaysIfTheProcessGetsBeyondTheRows(String command) {
        assertThat(skewsim(command, model, scratch.resolve("out"), "--set lower.at=-5 --set draws=1000")
                        .expect(0)
                        .out())
                .contains(
                        "WARNING: the process can get to where the table K is read below its first x, 0", "held at 20");
    }

    @Test
    void theDataSourceReadsBesideAModelsPathButNotForItsText() throws IOException {
        double first = spark.read()
                .format("skewsim")
                .option("draws", 1)
                .load(model.toUri().toString())
                .where("time = 21600")
                .first()
                .getDouble(2);
        assertThat(first).isEqualTo(Model.read(model).sampler().stream(1).next());
        String text = Files.readString(model).replace("measured-mixing.csv", data.toString());
        assertThatThrownBy(() ->
                        spark.read().format("skewsim").option("model", text).load())
                .hasMessageContaining("reads no file");
    }
}
