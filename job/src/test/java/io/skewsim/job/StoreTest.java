package io.skewsim.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs with saved draws on {@link ObjectStore}. */
abstract class StoreTest extends SparkTest {
    @TempDir
    static Path undisturbedRuns;

    @AfterEach
    void repairTheStore() {
        ObjectStore.fault = operation -> false;
        ObjectStore.OUTAGE.set("");
    }

    /** The scheme is known from the session's Hadoop settings alone. */
    CommandResult runOnStore(String name, String flags) {
        return runOnStore(scratch.resolve(name), flags);
    }

    private static CommandResult runOnStore(Path folder, String flags) {
        return skewsim("run", LAYERS, "store://" + folder, "--save-draws " + flags);
    }

    static void failAt(String pattern, int occurrence) {
        AtomicInteger seen = new AtomicInteger();
        ObjectStore.fault = operation -> operation.matches(pattern) && seen.incrementAndGet() == occurrence;
    }

    /** The folder of a run in one chunk and with no fault. It is made once for a class, and must not be changed. */
    Path undisturbed(int draws) {
        Path folder = undisturbedRuns.resolve(Integer.toString(draws));
        if (!Files.exists(folder.resolve("run.json"))) {
            runOnStore(folder, "--conf spark.skewsim.chunkDraws=0 --draws " + draws)
                    .expect(0);
        }
        return folder;
    }
}
