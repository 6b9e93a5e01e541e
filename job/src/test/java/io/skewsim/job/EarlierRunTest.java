package io.skewsim.job;

import static io.skewsim.job.Folders.contents;
import static io.skewsim.job.Folders.manifest;
import static io.skewsim.job.Folders.number;
import static io.skewsim.job.Folders.query;
import static io.skewsim.job.Folders.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.folder.sweep.SweepState;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.LayoutPilot;
import io.skewsim.internal.summary.Tally;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders of stream versions 1 and 2. The releases 0.1.0 and 0.2.0 wrote them, and they must never be regenerated. */
class EarlierRunTest extends SparkTest {

    private static final String SWEEP = " --sweep bound=1,-1,1.5";

    private Path run;
    private Path model;

    @BeforeEach
    void copyTheFixture() throws IOException {
        FileUtils.copyDirectory(Path.of("src/test/resources/format-1").toFile(), scratch.toFile());
        run = scratch.resolve("run");
        model = scratch.resolve("model.conf");
    }

    /** Takes the "run" or the "sweep" of 0.2.0 in place of the first release's folder. */
    private void useRelease2(String folder) throws IOException {
        Path copy = scratch.resolve("0.2.0");
        FileUtils.copyDirectory(Path.of("src/test/resources/release-0.2.0").toFile(), copy.toFile());
        run = copy.resolve(folder);
        model = copy.resolve("model.conf");
    }

    private void editManifest(Consumer<ObjectNode> edit) throws IOException {
        ObjectNode manifest = manifest(run).deepCopy();
        edit.accept(manifest);
        Files.writeString(run.resolve("run.json"), manifest.toString());
    }

    @Test
    void aFolderOfTheFirstReleasePrintsAndReportsAndOnlyMoreDrawsAreRefused() throws IOException, SQLException {
        skewsim("report", run.toString()).expect(0);
        assertThat(run.resolve("report.html")).content().contains("300 exact draws by walk", "check PASSED");
        assertThat(number("SELECT count(*) FROM " + table(run, "draws"))).isEqualTo(600);
        Map<Path, UUID> before = contents(run);
        assertThat(skewsim("run", model, run, "").expect(0).out()).contains("300 exact draws by walk", "check PASSED");
        skewsim("run", model, run, "--check=strict").expect(0);
        skewsim("run", model, run, "--draws 3000").expectRefusal("stream version is 1 there", "skewsim 0.1.0");
        skewsim("run", model, run, "--seed 2").expectRefusal("seed is 1 there");
        skewsim("run", model, run, "--method retrospective").expectRefusal("method is walk there");
        assertThat(contents(run)).isEqualTo(before);
        skewsim("run", model, run, "--overwrite").expect(0);
        assertThat(manifest(run).path("stream_version").asInt()).isEqualTo(Draws.STREAM_VERSION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"unchecked", "inconclusive", "unpublished"})
    void aFolderOfTheFirstReleaseCanBeCheckedAndKeepsItsStreamAndItsNumbers(String state)
            throws IOException, SQLException {
        String numbers = "SELECT time, mean, variance_se, max FROM " + table(run, "moments");
        List<List<Object>> moments = query(numbers);
        List<List<Object>> draws = Folders.rows(run, "draws");
        switch (state) {
            case "unchecked" -> editManifest(manifest -> manifest.remove("check"));
            case "inconclusive" ->
                editManifest(manifest -> manifest.withObject("/check").put("verdict", "inconclusive"));
            default -> Files.delete(run.resolve("run.json"));
        }
        assertThat(skewsim("run", model, run, "--check").expect(0).out())
                .contains("check PASSED", "joint law across times was not tested");
        assertThat(manifest(run).path("stream_version").asInt()).isEqualTo(1);
        assertThat(query(numbers)).isEqualTo(moments);
        assertThat(Folders.rows(run, "draws")).isEqualTo(draws);
        assertThat(skewsim("run", model, run, "--check").expect(0).err()).contains("nothing was sampled or changed");
        skewsim("run", model, run, "--draws 301").expectRefusal("skewsim 0.1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "sweep"})
    void aFolderOfTheSecondReleaseOpensWhole(String folder) throws IOException, SQLException {
        useRelease2(folder);
        String flags = folder.equals("sweep") ? SWEEP : "";
        String numbers = "SELECT time, mean, variance_se, max FROM " + table(run, "moments") + " ORDER BY ALL";
        List<List<Object>> moments = query(numbers);
        List<List<Object>> draws = Folders.rows(run, "draws");
        skewsim("report", run.toString()).expect(0);
        assertThat(run.resolve("report.html")).content().contains("300 exact draws");
        assertThat(skewsim("run", model, run, flags).expect(0).out())
                .contains("300 exact draws", flags.isEmpty() ? "seed 1" : "next free seed is 4");
        skewsim("run", model, run, "--draws 3000" + flags).expectRefusal("stream version is 2 there", "skewsim 0.2.0");

        assertThat(skewsim("run", model, run, "--check=strict" + flags)
                        .expect(0)
                        .out())
                .contains("check PASSED");
        assertThat(skewsim("run", model, run, "--check" + flags).expect(0).err())
                .contains("nothing was sampled or changed");
        Files.delete(run.resolve("run.json")); // as when it was interrupted after its last draw
        skewsim("run", model, run, flags).expect(0);
        assertThat(manifest(run).path("stream_version").asInt()).isEqualTo(2);
        assertThat(query(numbers)).isEqualTo(moments);
        assertThat(Folders.rows(run, "draws")).isEqualTo(draws);

        FileUtils.cleanDirectory(run.resolve("draws").toFile());
        skewsim("run", model, run, flags).expectRefusal("missing or cut short", "skewsim 0.2.0");
    }

    /** Changes the state of the sweep's fixture, as another history would have. */
    private void editSweep(SweepEdit edit) throws IOException {
        Storage storage = new Storage(run.toString(), new Configuration(false));
        try (OutputFolder folder = new OutputFolder(storage, "test", new PrintWriter(Writer.nullWriter()))) {
            SweepState state = new SweepState(folder, 3);
            edit.apply(storage, state.ledger());
            state.commit(List.of());
        }
    }

    private interface SweepEdit {
        void apply(Storage storage, CaseLedger ledger) throws IOException;
    }

    /** Case 0 gets the tables of a case, and a tally with bins that no trial gives. Those of case 2 have another law. */
    @ParameterizedTest
    @CsvSource({"0, 0, passed", "2, 3, failed"})
    void aCaseWhoseBinsCannotBeFoundAgainIsCheckedByItsTables(int source, int status, String verdict)
            throws IOException, SQLException {
        useRelease2("sweep");
        Tally empty =
                new Tally(LayoutPilot.layout(SamplingPlan.of(ModelFile.at(model).read())));
        editSweep((storage, ledger) -> {
            try (CaseShard.Reader old = new CaseShard.Reader(storage);
                    CaseShard.Writer shard = new CaseShard.Writer(storage)) {
                CaseResult result = old.result(0, ledger.parts(source).get(0));
                ledger.forget(0);
                ledger.add(0, shard.append(Optional.of(new CaseShard.Counted(empty, 0)), Optional.of(result)), 300);
                ledger.end(0, false);
            }
        });
        assertThat(skewsim("run", model, run, "--check" + SWEEP).expect(status).out())
                .contains("2 of 3 cases finished");
        assertThat(query("SELECT \"check\", warning LIKE '%tested only the histogram%' FROM " + table(run, "cases")
                        + " WHERE \"case\" = 0"))
                .containsExactly(List.of(verdict, true));
    }

    @Test
    void anInterruptedSweepNamesTheReleaseThatCanFinishIt() throws IOException {
        useRelease2("sweep");
        Files.delete(run.resolve("run.json"));
        editSweep((storage, ledger) -> ledger.forget(2));
        skewsim("run", model, run, SWEEP).expectRefusal("skewsim 0.2.0 (commit 7698650)");
    }

    @Test
    void anInterruptedRunNamesTheReleaseThatCanFinishIt() throws IOException {
        Files.delete(run.resolve("run.json"));
        skewsim("run", model, run, "--draws 3000").expectRefusal("skewsim 0.1.0 (commit 57f9f98)");
    }
}
