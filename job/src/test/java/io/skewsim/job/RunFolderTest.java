package io.skewsim.job;

import static io.skewsim.job.Folders.assertSameResults;
import static io.skewsim.job.Folders.contents;
import static io.skewsim.job.Folders.manifest;
import static io.skewsim.job.Folders.number;
import static io.skewsim.job.Folders.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing is lost, doubled or mixed, on a file system that cannot rename folders. */
class RunFolderTest extends StoreTest {
    @Tag("large")
    @ParameterizedTest
    @CsvSource({
        "create .*identity.*, 1, 0",
        "create .*/draws/.*, 5, 20480",
        "create .*tally.*, 3, 20480",
        "create .*staged/moments.*, 1, 40000",
        "create .*run.json, 1, 40000",
        "rename .*/draws/.*, 3, 40000",
        "rename .*run.json, 1, 40000"
    })
    void afterAFailureTheFolderIsNotWholeAndTheSameCommandResumes(String operation, int occurrence, long committed)
            throws IOException, SQLException {

        spark.conf().set("spark.skewsim.chunkDraws", 10_000);
        failAt(operation, occurrence);
        assertThat(runOnStore("run", "--draws 40000").expect(1).err()).containsAnyOf("No space left", "cannot rename");
        assertThat(contents(scratch.resolve("run"))).isEmpty();
        skewsim("report", scratch.resolve("run").toString()).expectRefusal("no whole run");

        runOnStore("run", "--draws 40000").expect(0);
        assertThat(Folders.resumedFrom(scratch.resolve("run"))).isEqualTo(committed);
        assertSameResults(scratch.resolve("run"), undisturbed(40_000));
        assertThat(scratch.resolve("run/_skewsim/draws")).isEmptyDirectory();
    }

    @Tag("large")
    @ParameterizedTest
    @CsvSource({"create .*/draws/.*, 4", "create .*report.html, 1", "rename .*staged/quantiles.*, 1"})
    void aFailedExtensionLeavesTheOldResultsAndThenGoesOn(String operation, int occurrence)
            throws IOException, SQLException {
        Path run = scratch.resolve("run");
        runOnStore("run", "--draws 10001").expect(0);
        Map<Path, UUID> old = contents(run);
        spark.conf().set("spark.skewsim.chunkDraws", 10_000);
        failAt(operation, occurrence);
        runOnStore("run", "--draws 40000").expect(1);
        assertThat(contents(run)).isEqualTo(old);
        assertThat(runOnStore("run", "--draws 10001").expect(0).out()).contains("10,001 exact draws");

        runOnStore("run", "--draws 40000").expect(0);
        Path fresh = undisturbed(40_000);
        Folders.assertSameDraws(run, fresh);
        assertThat(Folders.rows(run, "histogram")).isEqualTo(Folders.rows(fresh, "histogram"));
        assertThat(manifest(run).required("counts")).isEqualTo(manifest(fresh).required("counts"));
        assertThat(number("SELECT variance FROM " + table(run, "moments")))
                .isCloseTo(number("SELECT variance FROM " + table(fresh, "moments")), within(1e-13));
        Path firstFile = Path.of("draws/part-0000000000000.parquet");
        assertThat(contents(run).get(firstFile)).isEqualTo(old.get(firstFile));
    }

    @Test
    void anotherRunIsRefusedByNameAndChangesNothing() throws IOException {
        skewsim("run", COSINE, scratch, "--draws 5000").expect(0);
        Map<Path, UUID> before = contents(scratch);
        skewsim("run", COSINE, scratch, "--draws 9000 --seed 2").expectRefusal("seed is 1 there and 2 here");
        skewsim("run", COSINE, scratch, "--draws 9000 --set drift=1").expectRefusal("drift");
        skewsim("run", COSINE, scratch, "--draws 9000 --method retrospective").expectRefusal("method is walk there");
        skewsim("run", COSINE, scratch, "--draws 4000").expectRefusal("already holds 5,000 draws");
        skewsim("run", COSINE, scratch, "--overwrite --set drift=x^2").expectRefusal("explode");
        assertThat(skewsim("run", COSINE, scratch, "--draws 5e3 --set drift=-π/2·cos(pi*x/5)")
                        .expect(0)
                        .err())
                .contains("nothing was sampled");
        assertThat(contents(scratch)).isEqualTo(before);

        assertThat(skewsim("run", COSINE, scratch, "--draws 5000 --check")
                        .expect(0)
                        .out())
                .contains("check PASSED");
        Path json = scratch.resolve("run.json");
        Files.writeString(
                json, Files.readString(json).replaceFirst("\"stream_version\" : \\d+", "\"stream_version\" : 0"));
        skewsim("run", COSINE, scratch, "--draws 9000").expectRefusal("stream version is 0 there");
        Files.writeString(
                json, Files.readString(json).replaceFirst("\"format_version\" : \\d+", "\"format_version\" : 99"));
        skewsim("report", scratch.toString()).expectRefusal("upgrade skewsim");
    }

    @Test
    void overwriteDeletesOnlyWhatSkewsimWrote() throws IOException {
        Path foreign = Files.createDirectory(scratch.resolve("foreign"));
        Files.writeString(foreign.resolve("run.json"), "{}");
        skewsim("run", COSINE, foreign, "--overwrite").expectRefusal("not a folder that skewsim made");
        assertThat(foreign.toFile().list()).containsExactly("run.json");
        skewsim("run", COSINE, foreign.resolve("run.json"), "--overwrite")
                .expectRefusal("not a folder that skewsim made");

        Path run = scratch.resolve("run");
        skewsim("run", LAYERS, run, "--draws 2000 --save-draws").expect(0);
        Files.writeString(run.resolve("notes.txt"), "mine");
        skewsim("run", COSINE, run, "--draws 1000 --overwrite").expect(0);
        assertThat(run.toFile().list()).contains("notes.txt").doesNotContain("draws", "exits");
        assertThat(manifest(run).path("draws").asLong()).isEqualTo(1000);
    }

    @Test
    void newDrawsComeInTogetherWhileTheOldRunIsStillWhole() throws IOException {
        Path run = scratch.resolve("run");
        runOnStore("run", "--draws 4096").expect(0);
        Map<Path, UUID> old = contents(run);
        Queue<Map<Path, UUID>> meanwhile = new ConcurrentLinkedQueue<>();
        CountDownLatch underWay = new CountDownLatch(8);
        ObjectStore.fault = operation -> {
            if (!operation.matches("rename .*/draws/.*")) {
                return false;
            }
            try {
                meanwhile.add(contents(run));
                underWay.countDown();
                return !underWay.await(1, TimeUnit.MINUTES); // only if the renames go one at a time
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        };
        runOnStore("run", "--draws 12288 --partitions 8").expect(0);
        assertThat(meanwhile).hasSize(8).containsOnly(old);
    }

    /** As after a kill, the renames that were made are not undone. */
    @Test
    void drawsThatCameInBeforeAKillAreNamedAndKept() throws IOException, SQLException {
        Path run = scratch.resolve("run");
        runOnStore("run", "--draws 4096").expect(0);
        ObjectStore.fault = operation -> operation.matches("rename .*/run/(run.json|draws/.*)");
        runOnStore("run", "--draws 8192").expect(1);
        repairTheStore();
        assertThat(runOnStore("run", "--draws 4096").expect(0).err()).contains("draw < 4096");
        assertThat(runOnStore("run", "--draws 4096 --check").expect(0).err()).contains("draw < 4096");
        runOnStore("run", "--draws 8192").expect(0);
        assertThat(Folders.resumedFrom(run)).isEqualTo(8192);
        assertSameResults(run, undisturbed(8192));
    }

    @Tag("large")
    @Test
    void aCopyByHadoopIsExtendedAndStaysReadableByHadoop() throws IOException, SQLException {
        skewsim("run", LAYERS, scratch.resolve("first"), "--draws 2048 --save-draws")
                .expect(0);
        Path copy = copyByHadoop(scratch.resolve("first"), "copy");
        Path checksum = copy.resolve("moments/.part-0.parquet.crc");
        byte[] stale = Files.readAllBytes(checksum);
        skewsim("run", LAYERS, copy, "--draws 4096 --save-draws").expect(0);
        skewsim("run", LAYERS, scratch.resolve("fresh"), "--draws 4096 --save-draws")
                .expect(0);
        assertSameResults(copyByHadoop(copy, "again"), scratch.resolve("fresh"));
        assertThat(spark.read().parquet(copy + "/moments").first().<Long>getAs("count"))
                .isEqualTo(4096);

        Files.write(checksum, stale);
        skewsim("report", copy.toString()).expect(0);
        skewsim("run", COSINE, scratch.resolve("again"), "--draws 1000 --overwrite")
                .expect(0);
        assertThat(copyByHadoop(scratch.resolve("again"), "third").resolve("exits"))
                .doesNotExist();
    }

    /** Hadoop verifies the checksums that it finds, and writes new ones. */
    private Path copyByHadoop(Path folder, String name) throws IOException {
        FileSystem.getLocal(new Configuration())
                .copyFromLocalFile(
                        new org.apache.hadoop.fs.Path(folder.toUri()),
                        new org.apache.hadoop.fs.Path(scratch.resolve(name).toUri()));
        return scratch.resolve(name);
    }
}
