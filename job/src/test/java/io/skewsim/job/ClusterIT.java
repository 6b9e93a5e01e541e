package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The packaged jar on a standalone cluster of separate JVMs on loopback, and on other Sparks and Javas. */
class ClusterIT {
    private static final String SPARK_4 = "4.1.4";
    private static final String RUN = "run model.conf --draws 4e6 --times 0.5 --local-time --save-draws --check";
    private static final String SWEEP =
            "run model.conf --draws 3e5 --save-draws --cases cases.csv --sweep start=0.2:0.4:6";
    private static final String SMALL =
            " --conf spark.executor.memory=600m --conf spark.executor.cores=1 --conf spark.ui.enabled=false"
                    + " --conf spark.driver.defaultJavaOptions=-XX:TieredStopAtLevel=1"
                    + " --conf spark.executor.defaultJavaOptions=-XX:TieredStopAtLevel=1";

    @TempDir
    static Path scratch;

    @BeforeAll
    static void runLocally() throws IOException, InterruptedException {
        Files.writeString(scratch.resolve("f.csv"), "x,f\n-1,0\n0,2\n1,3\n");
        Files.writeString(
                scratch.resolve("model.conf"),
                Files.readString(Path.of(SparkTest.LAYERS)) + "tables.f.file = f.csv, expectations.f = \"f(x)\"\n");
        Files.writeString(scratch.resolve("g.csv"), "x,f\n-1,1\n1,0\n");
        Files.writeString(scratch.resolve("cases.csv"), "horizon,tables.f.file\n0.01,f.csv\n1,g.csv\n1,none.csv\n");
        for (String words : List.of(RUN + " --out local", SWEEP + " --out local-sweep")) {
            Child.start(Child.submit(scratch, words), scratch).await().expect(0);
        }
    }

    private static void assertSameAsLocal(String folder) throws IOException, SQLException {
        Folders.assertSameResults(scratch.resolve(folder), scratch.resolve("local"));
    }

    @Test
    void clientAndClusterModeGiveTheLocalDrawsThoughAnExecutorIsKilled()
            throws IOException, InterruptedException, SQLException {
        try (Child cluster = Child.servers("testbed/local-cluster.sh", scratch)) {
            String master = " --master " + Files.readString(cluster.out()).strip() + SMALL;

            Child client = Child.start(
                    Child.submit(
                            scratch,
                            RUN + master + " --out client --partitions 8 --verbose --conf spark.jars="
                                    + Path.of(CommandLine.class
                                            .getProtectionDomain()
                                            .getCodeSource()
                                            .getLocation()
                                            .getPath())
                                    + " --conf spark.skewsim.chunkDraws=1000000 --conf spark.speculation=true --conf spark.speculation.multiplier=0.1"
                                    + " --conf spark.speculation.quantile=0.1 --conf spark.speculation.efficiency.enabled=false --conf spark.speculation.interval=10ms"),
                    scratch);
            client.waitUntil(() -> Child.hasCheckpoint(scratch.resolve("client")));
            cluster.killDescendant("--executor-id");
            assertThat(client.await().expect(0).err()).contains("Lost executor", "speculatable", "Killing attempt");
            assertSameAsLocal("client");

            // The driver starts in a worker's folder, where the relative paths of the model and its table lead nowhere.
            String inCluster = RUN + master + " --deploy-mode cluster --conf spark.driver.memory=600m --out driver";
            CommandResult driven = Child.start(Child.submit(scratch, inCluster), scratch)
                    .await()
                    .expect(0);
            assertThat(driven.out()).contains("check PASSED");
            assertThat(driven.err()).containsPattern("as driver-\\d+-\\d+");
            assertThat(Folders.manifest(scratch.resolve("driver"))
                            .path("spark")
                            .path("deploy_mode")
                            .asText())
                    .isEqualTo("cluster");
            assertSameAsLocal("driver");
            assertThat(Child.start(Child.submit(scratch, inCluster + " --seed 2"), scratch)
                            .await()
                            .expect(2)
                            .err())
                    .contains("seed is 1 there");

            String random =
                    "run " + Path.of(SparkTest.COSINE).toAbsolutePath() + " --draws 100 --seed random --sweep start=0,1"
                            + master + " --deploy-mode cluster --conf spark.driver.memory=600m --out random";
            assertThat(Child.start(Child.submit(scratch, random), scratch)
                            .await()
                            .expect(0)
                            .err())
                    .contains("seed "
                            + Folders.manifest(scratch.resolve("random")).path("seed") + ", drawn at random");

            String sweep = SWEEP + master + " --out sweep --conf spark.skewsim.chunkDraws=400000";
            try (Child killed = Child.start(Child.submit(scratch, sweep), scratch)) {
                killed.waitUntil(() -> Child.hasCheckpoint(scratch.resolve("sweep")));
            }
            Child.start(
                            Child.submit(scratch, sweep + " --deploy-mode cluster --conf spark.driver.memory=600m"),
                            scratch)
                    .await()
                    .expect(0);
            assertThat(Folders.resumedFrom(scratch.resolve("sweep"))).isStrictlyBetween(0L, 12 * 300_000L);
            Folders.assertSameResults(scratch.resolve("sweep"), scratch.resolve("local-sweep"));
        }
    }

    @Test
    void sparkFourOnThisJava() throws IOException, InterruptedException, SQLException {
        assertSparkFourAgrees("spark4", System.getProperty("java.home"), SPARK_4);
    }

    @Test
    void sparkFourOnJava25() throws IOException, InterruptedException, SQLException {
        String home = System.getenv("JAVA_25_HOME");
        assumeTrue(home != null, "JAVA_25_HOME is not set, so Java 25 is not tested");
        assertSparkFourAgrees("java25", home, "4.2.1");
    }

    private static void assertSparkFourAgrees(String folder, String javaHome, String version)
            throws IOException, InterruptedException, SQLException {
        ProcessBuilder run = Child.submit(scratch, RUN + " --out " + folder);
        run.environment().put("JAVA_HOME", javaHome);
        run.environment().put("SKEWSIM_SPARK_VERSION", version);
        Child.start(run, scratch).await().expect(0);
        assertThat(Folders.manifest(scratch.resolve(folder))
                        .path("spark")
                        .path("version")
                        .asText())
                .isEqualTo(version);
        assertSameAsLocal(folder);
        run.command(Child.submit(scratch, SWEEP + " --out " + folder + "-sweep").command());
        Child.start(run, scratch).await().expect(0);
        Folders.assertSameResults(scratch.resolve(folder + "-sweep"), scratch.resolve("local-sweep"));

        // That Spark reads the draws that Spark 3.5 saved, and finds them equal to those that it makes itself.
        run.command(run.command().get(0), "--print-spark-home");
        String jars = Child.start(run, scratch).await().expect(0).out().strip() + "/jars/*";
        String classpath = Stream.of("target/test-classes", "target/skewsim.jar")
                        .map(path -> Path.of(path).toAbsolutePath() + ":")
                        .reduce("", String::concat)
                + jars;
        run.command(
                javaHome + "/bin/java",
                "@" + Path.of("../conf/spark/java-options").toAbsolutePath(),
                "-cp",
                classpath,
                ReadBack.class.getName(),
                "model.conf",
                "local/draws",
                folder + "-notebook");
        assertThat(Child.start(run, scratch).await().expect(0).out().strip()).isEqualTo("10000 of 10000 rows agree");
    }
}
