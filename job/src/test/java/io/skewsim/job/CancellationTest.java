package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.sampling.DrawBatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each draw here takes a tenth of a second or more and a task has a thousand, so a task ends in time only if it notices the cancellation. */
class CancellationTest extends SparkTest {
    private static final String SLOW = "sigma = 1, start = 0, horizon = 1, method = euler, step = 1e-7";

    @Tag("large")
    @Test
    void aCancelledTaskEndsWithoutFinishingItsDraws() throws IOException, InterruptedException {
        Path model = Files.writeString(scratch.resolve("slow.conf"), SLOW);
        assertEndsWhenCancelled(() -> spark.read()
                .format("skewsim")
                .option("model", SLOW)
                .option("draws", 1024)
                .load()
                .selectExpr("avg(x)")
                .first());
        assertEndsWhenCancelled(() -> skewsim("run", model, scratch.resolve("run"), "--draws 1024"));
    }

    private void assertEndsWhenCancelled(Runnable query) throws InterruptedException {
        Thread driver = new Thread(query);
        driver.setUncaughtExceptionHandler((thread, cancelled) -> {});
        driver.start();
        waitUntil(CancellationTest::aTaskIsDrawing);
        spark.sparkContext().cancelAllJobs();
        waitUntil(() -> !aTaskIsDrawing());
        driver.join();
    }

    private static boolean aTaskIsDrawing() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("Executor task"))
                .flatMap(thread -> Stream.of(thread.getValue()))
                .anyMatch(frame -> frame.getClassName().equals(DrawBatch.class.getName()));
    }

    /** The time limit only keeps a failure from hanging. */
    private static void waitUntil(BooleanSupplier condition) throws InterruptedException {
        for (int tenths = 0; !condition.getAsBoolean(); tenths++) {
            assertThat(tenths).isLessThan(600);
            Thread.sleep(100);
        }
    }
}
