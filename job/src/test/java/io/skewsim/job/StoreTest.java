package io.skewsim.job;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs with saved draws on {@link ObjectStore}. */
abstract class StoreTest extends SparkTest {
    @TempDir
    Path scratch;

    @AfterEach
    void repairTheStore() {
        ObjectStore.fault = operation -> false;
        ObjectStore.OUTAGE.set("");
    }

    /** The scheme is known from the session's Hadoop settings alone. */
    CommandResult runOnStore(String name, String flags) {
        return skewsim("run", LAYERS, "store://" + scratch.resolve(name), "--save-draws " + flags);
    }

    static void failAt(String pattern, int occurrence) {
        AtomicInteger seen = new AtomicInteger();
        ObjectStore.fault = operation -> operation.matches(pattern) && seen.incrementAndGet() == occurrence;
    }
}
