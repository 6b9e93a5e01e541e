package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar through submit.sh, in processes of its own. */
class SubmitScriptIT {
    private static final String RUN =
            "run model.conf --draws 6e6 --save-draws --conf spark.skewsim.chunkDraws=500000 --out ";

    @TempDir
    Path scratch;

    @BeforeEach
    void copyModel() throws IOException {
        Files.copy(Path.of(SparkTest.COSINE), scratch.resolve("model.conf"));
    }

    private Child start(String words) throws IOException {
        return Child.start(Child.submit(scratch, words), scratch);
    }

    @Test
    void aRunSurvivesKillAndARivalAndAnInterruption() throws IOException, InterruptedException, SQLException {
        Path run = scratch.resolve("run");
        try (Child killed = start(RUN + "run")) {
            killed.waitUntil(() -> Files.exists(run.resolve("_skewsim/identity.gz")));
            signal("STOP", killed);
            start(RUN + "run --overwrite").await().expectRefusal("in use by another run");
            signal("CONT", killed);
            killed.waitUntil(() -> Child.hasCheckpoint(run));
        }
        assertThat(Folders.contents(run)).isEmpty();

        // The JVM treats TERM as it does Ctrl-C, which a background job is set to ignore.
        Child interrupted = start(RUN + "run");
        interrupted.waitUntil(() -> Files.readString(interrupted.err()).contains("resuming")
                && run.resolve("_skewsim/draws").toFile().list().length > 7);
        signal("TERM", interrupted);
        assertThat(interrupted.await().err()).contains("the same command resumes");
        assertThat(Folders.contents(run)).isEmpty();

        assertThat(start(RUN + "run").await().expect(0).err())
                .contains("resuming after")
                .doesNotContain("WARN", "INFO");
        start("run model.conf --draws 6e6 --save-draws --out undisturbed")
                .await()
                .expect(0);
        Folders.assertSameResults(run, scratch.resolve("undisturbed"));
    }

    private void signal(String name, Child child) throws IOException, InterruptedException {
        Child.start(
                        new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -" + name + " " + child.process().pid()),
                        scratch)
                .await()
                .expect(0);
    }

    @Test
    void aRunThatWouldTakeDaysSaysSoBeforeItStarts() throws IOException, InterruptedException {
        try (Child run = start("run model.conf --draws 1e13")) {
            run.waitUntil(() -> Files.readString(run.err()).contains("days"));
            assertThat(Child.hasCheckpoint(scratch.resolve("runs/model"))).isFalse();
        }
    }

    @Test
    void eachLimitIsRefusedInASmallHeap() throws IOException, InterruptedException {
        String many =
                IntStream.rangeClosed(1, 10_001).mapToObj(Integer::toString).collect(Collectors.joining(","));
        Map<String, String> limits = Map.of(
                "1 MB",
                "#".repeat(50_000_000),
                "10,000 characters",
                "drift = \"" + "x+".repeat(6000) + "x\"",
                "200 levels",
                "drift = \"" + "(".repeat(4000) + "x\"",
                "10,000 interfaces",
                "interfaces = [" + many.replaceAll("\\d+", "{at=$0}") + "]",
                "10,000 times",
                "times = [" + many.replaceAll("\\d+", "$0e-5") + "]",
                "1e6 bins",
                "bins = 1000001",
                "1e13 draws",
                "draws = 1e14",
                "256 MB",
                "drift = \"sin(1e7*x)\"");
        for (Map.Entry<String, String> limit : limits.entrySet()) {
            Files.writeString(scratch.resolve("big.conf"), "sigma = 1, start = 0, horizon = 1\n" + limit.getValue());
            start("run big.conf --conf spark.driver.memory=512m").await().expectRefusal(limit.getKey());
        }
        assertThat(scratch.resolve("runs")).doesNotExist();
    }

    @Test
    void anInstalledSparkSubmitIsPreferredAndGetsTheSparkFlags() throws IOException, InterruptedException {
        Path fake = Files.createDirectories(scratch.resolve("spark home/bin")).resolve("spark-submit");
        assertThat(Files.writeString(fake, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        ProcessBuilder builder = Child.submit(scratch, "run model.conf --master=local[3] --conf spark.a=b");
        builder.command().addAll(List.of("--out", "two words"));
        builder.environment().put("SPARK_HOME", scratch.resolve("spark home").toString());
        assertThat(Child.start(builder, scratch).await().expect(0).out().lines())
                .containsSubsequence(
                        "--master",
                        "local[3]",
                        "--conf",
                        "spark.a=b",
                        builder.environment().get("SKEWSIM_JAR"),
                        "run",
                        "two words");
        start("run model.conf --master locale").await().expectRefusal("--master");
    }
}
