package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        assertThat(interrupted.await().err())
                .contains("the same command resumes")
                .doesNotContain("error");
        assertThat(run.resolve("_skewsim/locks")).isEmptyDirectory();
        assertThat(Folders.contents(run)).isEmpty();

        assertThat(start(RUN + "run").await().expect(0).err())
                .contains("resuming after")
                .doesNotContain("WARN", "INFO");
        start("run model.conf --draws 6e6 --save-draws --out undisturbed")
                .await()
                .expect(0);
        Folders.assertSameResults(run, scratch.resolve("undisturbed"));
    }

    @Test
    void theEnvironmentMayChooseTheCollectorAndAPathMayHaveAColon() throws IOException, InterruptedException {
        Files.move(scratch.resolve("model.conf"), scratch.resolve("model-18:05.conf"));
        for (String variable : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            ProcessBuilder density = Child.submit(scratch, "density model-18:05.conf --out law-18:05 --overwrite");
            density.environment().put(variable, "-XX:+UseG1GC -Xms1100m");
            Child.start(density, scratch).await().expect(0);
        }
        assertThat(start("report law-18:05").await().expect(0).out()).contains("law-18:05/report.html");
    }

    @Test
    void theArchiveOfClassesIsMadeAfterTheFirstRunAndADamagedOneDoesNoHarm() throws IOException, InterruptedException {
        Path home = Path.of(start("--print-spark-home").await().expect(0).out().strip());
        Path own = Files.createDirectories(scratch.resolve("the cache").resolve(home.getFileName()));
        Files.createSymbolicLink(own.resolve("jars"), home.resolve("jars"));
        Files.createFile(own.resolve("RELEASE"));
        Path old = Files.setLastModifiedTime(
                Files.createFile(own.resolve("classes-old.jsa.length")), FileTime.fromMillis(0));
        Path recent = Files.createFile(own.resolve("classes-recent.jsa.length"));
        ProcessBuilder run = Child.submit(scratch, "run model.conf --draws 1e4 --overwrite");
        run.environment().remove("SKEWSIM_ARCHIVE");
        run.environment().put("SKEWSIM_CACHE", own.getParent().toString());
        run.environment().put("SKEWSIM_JAVA_OPTIONS", "-Xlog:class+load:file=loaded.txt");
        String results = Child.start(run, scratch).await().expect(0).out();
        Supplier<List<String>> made = () -> Stream.of(own.toFile().list())
                .filter(name -> name.matches(".*\\.jsa|aside-.*"))
                .toList();
        assertThat(made.get()).noneMatch(name -> name.endsWith(".jsa"));
        for (int seconds = 0; seconds < 240 && !made.get().toString().matches("\\[classes-[^,]*]"); seconds++) {
            Thread.sleep(1000);
        }
        Path archive = own.resolve(made.get().get(0));
        assertThat(old).doesNotExist();
        assertThat(recent).exists();
        String shared = "org.apache.spark.SparkContext source: shared objects file";
        assertThat(Child.start(run, scratch).await().expect(0).out()).isEqualTo(results);
        assertThat(Files.readString(scratch.resolve("loaded.txt")).contains(shared))
                .isTrue();

        byte[] bytes = Files.readAllBytes(archive);
        byte[] cut = Arrays.copyOf(bytes, bytes.length / 2);
        Arrays.fill(bytes, bytes.length / 4, bytes.length / 2, (byte) 7);
        for (byte[] damaged : List.of(cut, bytes)) {
            Files.delete(archive);
            Files.write(archive, damaged);
            assertThat(Child.start(run, scratch).await().expect(0).out()).isEqualTo(results);
            assertThat(Files.readString(scratch.resolve("loaded.txt")).contains(shared))
                    .isFalse();
        }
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
    void aRunThatWouldTakeDaysSaysSoAndIsNotToldToOverwriteAgain() throws IOException, InterruptedException {
        Child run = start("run model.conf --draws 1e13 --overwrite");
        try (run) {
            run.waitUntil(() -> Files.readString(run.err()).contains("days"));
            assertThat(Child.hasCheckpoint(scratch.resolve("runs/model"))).isFalse();
            signal("TERM", run);
            assertThat(run.await().err()).contains("the same command without --overwrite resumes");
        }
    }

    /** Twenty times make both the row groups and the tallies large. */
    @Test
    void manyCoresSaveTheirDrawsInTheLeastHeap() throws IOException, InterruptedException, SQLException {
        String times = IntStream.range(1, 20).mapToObj(i -> i + "e-2").collect(Collectors.joining(","));
        Files.writeString(scratch.resolve("plain.conf"), "sigma = 1, start = 0, horizon = 0.2");
        start("run plain.conf --draws 7e6 --save-draws --master local[64] --conf spark.driver.memory=1g --times "
                        + times)
                .await()
                .expect(0);
        assertThat(Folders.number("SELECT count(*) FROM " + Folders.table(scratch.resolve("runs/plain"), "draws")))
                .isEqualTo(1.4e8);
    }

    @Test
    void theUsersSettingsLieOverTheSites() throws IOException, InterruptedException {
        Files.writeString(
                Files.createDirectory(scratch.resolve("site")).resolve("spark-defaults.conf"),
                "spark.master local[1]\nspark.submit.deployMode cluster\nspark.hadoop.fs.defaultFS store:///\nspark.skewsim.chunkDraws 1024\n");
        Files.writeString(
                scratch.resolve("mine"),
                "spark.master.rest.enabled\tfalse\r\nspark.skewsim.chunkDraws: 2048\r\n"
                        + "spark.hadoop.secret.class=" + ObjectStore.class.getName() + "\r\n"
                        + "spark.hadoop.fs.store.impl ${secret.class}\r\n");
        Path jar = scratch.resolve("store.jar");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", "target/test-classes", "io");
        ProcessBuilder run =
                Child.submit(scratch, "run model.conf --draws 4096 --properties-file mine --jars store.jar");
        run.environment().put("SPARK_CONF_DIR", scratch.resolve("site").toString());
        assertThat(Child.start(run, scratch).await().expect(0).out()).contains("results in store:");
        Path folder = scratch.resolve("runs/model");
        assertThat(Folders.manifest(folder).at("/spark/master").asText()).isEqualTo("local[1]");
        assertThat(folder.resolve("_skewsim").toFile().list())
                .contains("tally-2048.gz")
                .doesNotContain("tally-3072.gz");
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
        ProcessBuilder builder = Child.submit(
                scratch, "run model.conf --master=local[3] --conf spark.a=b --properties-file mine --jars b.jar");
        Files.createFile(scratch.resolve("b.jar"));
        Files.writeString(
                scratch.resolve("mine"), "spark.a c\nspark.jars a.jar\nspark.hadoop.fs.s3a.secret.key hidden");
        builder.command().addAll(List.of("--out", "two words"));
        builder.environment().put("SPARK_HOME", scratch.resolve("spark home").toString());
        assertThat(Child.start(builder, scratch).await().expect(0).out().lines())
                .containsSubsequence(
                        "--master",
                        "local[3]",
                        "--jars",
                        "a.jar,b.jar",
                        "--conf",
                        "spark.a=b",
                        builder.environment().get("SKEWSIM_JAR"),
                        "run",
                        "two words")
                .noneMatch(word -> word.contains("hidden") || word.equals("spark.a=c"));
        start("run model.conf --master locale").await().expectRefusal("--master");
        start("run model.conf --master yarn").await().expectRefusal("SPARK_HOME");
        start("run model.conf --jars c.jar").await().expectRefusal("no such file");
        start("run model.conf --conf fs.defaultFS=file:///").await().expectRefusal("spark.hadoop.");
    }
}
