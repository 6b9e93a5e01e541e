package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One writer for a folder. A lock from another machine is a file with a name that no process here has. */
class FolderLockTest extends StoreTest {
    private Path lockFromElsewhere(long secondsOld) throws IOException {
        Path lock = Files.createDirectories(scratch.resolve("_skewsim/locks")).resolve("another-machine_1_1");
        Files.write(lock, new byte[0]);
        return Files.setLastModifiedTime(lock, FileTime.from(Instant.now().minusSeconds(secondsOld)));
    }

    private OutputFolder lock(String submission, PrintWriter log) throws IOException {
        return new OutputFolder(new Storage(scratch.toString(), new Configuration()), submission, log);
    }

    /** A log that runs the action when a contender for the lock says that it waits. */
    private static PrintWriter onWaiting(Runnable action) {
        return new PrintWriter(new StringWriter()) {
            @Override
            public void println(String line) {
                action.run();
            }
        };
    }

    @Test
    void aLiveProcessOfThisMachineKeepsOthersOut() throws IOException {
        try (OutputFolder held = lock("first", new PrintWriter(new StringWriter()))) {
            skewsim("run", COSINE, held.storage(), "--draws 1000 --overwrite").expectRefusal("in use by another run");
        }
        assertThat(scratch.resolve("_skewsim/locks")).isEmptyDirectory();
    }

    @Tag("large")
    @Test
    void aLockFromElsewhereIsWaitedOutUnlessItBeats() throws IOException {
        File file = lockFromElsewhere(0).toFile();
        long written = file.lastModified();
        assertThatThrownBy(() -> lock("second", onWaiting(() -> file.setLastModified(written + 1000))))
                .hasMessageContaining("in use by another run");
        assertThat(file).exists();

        lockFromElsewhere(85);
        assertThat(skewsim("run", COSINE, scratch, "--draws 1000").expect(0).err())
                .contains("waiting up to");
        assertThat(file).doesNotExist();
    }

    @Test
    void aLaterAttemptOfOneDriverDoesNotWaitForTheEarlier() throws IOException {
        PrintWriter impatient = onWaiting(() -> {
            throw new AssertionError("it waits");
        });
        Path locks = scratch.resolve("_skewsim/locks");
        String name;
        try (OutputFolder first = lock("application", impatient)) {
            assertThat(first.isUsed()).isFalse();
            name = locks.toFile().list()[0];
        }
        Path earlier = Files.createFile(locks.resolve(name.replaceFirst("^[^_]+", "another-machine")));
        assertThatThrownBy(() -> lock("another application", impatient)).hasMessage("it waits");
        lock("application", impatient).close();
        assertThat(earlier).doesNotExist();
    }

    @Test
    void aRunThatHasLostItsLockCommitsNoMore() {
        ObjectStore.fault = operation -> {
            if (operation.matches("create .*/draws/.*")) {
                FileUtils.deleteQuietly(scratch.resolve("run/_skewsim/locks").toFile());
            }
            return false;
        };
        assertThat(runOnStore("run", "--draws 2000").expect(1).err()).contains("taken over");
        assertThat(scratch.resolve("run/_skewsim").toFile().list()).noneMatch(name -> name.startsWith("tally"));
    }
}
