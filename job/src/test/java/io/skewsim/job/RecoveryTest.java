package io.skewsim.job;

import static io.skewsim.job.Folders.assertSameResults;
import static io.skewsim.job.Folders.resumedFrom;
import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.summary.Tally;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a power cut or a second attempt of the driver finds, and what it keeps. */
class RecoveryTest extends StoreTest {
    private static final String YARN_APPLICATION = "spark.yarn.app.id";
    private static final String DRAWS = "--draws 16384";

    private Path run;

    @BeforeEach
    void takeFourChunks() {
        run = scratch.resolve("run");
        spark.conf().set("spark.skewsim.chunkDraws", 4096);
    }

    @AfterEach
    void leaveYarn() {
        System.clearProperty(YARN_APPLICATION);
    }

    private void stopAfterThreeChunks(String flags) {
        failAt("create .*tally.*", 4);
        runOnStore("run", DRAWS + flags).expect(1);
    }

    @Test
    void everyFileIsSyncedBeforeItIsRenamed() {
        List<String> operations = new CopyOnWriteArrayList<>();
        ObjectStore.fault = operation -> !operations.add(operation);
        runOnStore("run", DRAWS).expect(0);
        assertThat(operations)
                .filteredOn(operation -> operation.startsWith("rename"))
                .hasSizeGreaterThan(15)
                .allSatisfy(
                        rename -> assertThat(operations).containsSubsequence(rename.replace("rename", "sync"), rename));
    }

    /** The files whose names have this beginning are cut to the length, or deleted if the length is negative. */
    @Tag("large")
    @ParameterizedTest
    @CsvSource({
        "., tally-12288, 0, 8192",
        "., tally-12288, 100, 8192",
        "., tally-, 0, 0",
        "draws, 8192-, 1000, 8192",
        "draws, 10240-, -1, 8192"
    })
    void aDamagedCheckpointGivesWayToTheOneBefore(String folder, String names, int length, long sound)
            throws IOException, SQLException {
        stopAfterThreeChunks("");
        for (File file :
                run.resolve("_skewsim").resolve(folder).toFile().listFiles((in, name) -> name.startsWith(names))) {
            byte[] whole = Files.readAllBytes(file.toPath());
            Files.delete(file.toPath());
            if (length >= 0) {
                Files.write(file.toPath(), Arrays.copyOf(whole, length));
            }
        }
        assertThat(runOnStore("run", DRAWS).expect(0).err()).contains("cut short", "making those draws again");
        assertThat(resumedFrom(run)).isEqualTo(sound);
        assertSameResults(run, undisturbed(16_384));
    }

    @Test
    void publishedDrawsThatAreMadeAgainInOtherFilesAreNotDoubled() throws IOException, SQLException {
        runOnStore("run", DRAWS + " --partitions 4").expect(0);
        Files.write(run.resolve("_skewsim/tally-16384.gz"), new byte[0]);
        spark.conf().unset("spark.skewsim.chunkDraws");
        runOnStore("run", "--draws 20480 --partitions 1").expect(0);
        assertThat(resumedFrom(run)).isEqualTo(12288);
        assertSameResults(run, undisturbed(20_480));
    }

    /** The checkpoint of 1e12 draws, days of work, is written here as the manual gives its format. */
    @Test
    void aLongRunThatIsNearlyDoneIsNotCalledLong() throws IOException {
        long done = 1L << 40;
        String flags = "--draws " + (done + 1024);
        failAt("create .*/draws/.*", 1);
        assertThat(runOnStore("run", flags).expect(1).err()).contains("a long run");
        try (DataOutputStream out = new DataOutputStream(
                new GZIPOutputStream(Files.newOutputStream(run.resolve("_skewsim/tally-" + done + ".gz"))))) {
            out.writeInt(1);
            out.writeByte(Tally.Kind.SLICE.code());
            for (long field : new long[] {0, done, 0}) {
                out.writeLong(field);
            }
        }
        failAt("create .*/draws/.*", 1);
        assertThat(runOnStore("run", flags).expect(1).err())
                .contains("resuming after")
                .doesNotContain("a long run");
    }

    @Test
    void onlyAnotherApplicationOverwrites() throws IOException, SQLException {
        System.setProperty(YARN_APPLICATION, "application_1_0001");
        stopAfterThreeChunks(" --overwrite");
        runOnStore("run", DRAWS + " --overwrite").expect(0);
        assertThat(resumedFrom(run)).isEqualTo(12288);

        System.setProperty(YARN_APPLICATION, "application_1_0002");
        runOnStore("run", DRAWS + " --overwrite").expect(0);
        assertThat(resumedFrom(run)).isZero();
        assertSameResults(run, undisturbed(16_384));
    }
}
