package io.skewsim.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.skewsim.internal.launch.SparkSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on HDFS, S3 and YARN, all on loopback, through a spark-submit that has the site's settings. */
class HadoopIT {
    /** A multiple of the block, so that an extension has the bits of one run. */
    private static final long DRAWS = 4_096_000;

    private static final String RUN = "run model.conf --save-draws --conf spark.skewsim.chunkDraws=128000 --draws ";
    private static final String YARN = " --properties-file yarn.properties";
    private static final Path MAVEN = Path.of(System.getProperty("localRepository"));
    private static final List<Path> S3_JARS = List.of(
            MAVEN.resolve("org/apache/hadoop/hadoop-aws/3.3.4/hadoop-aws-3.3.4.jar"),
            MAVEN.resolve("com/amazonaws/aws-java-sdk-bundle/1.12.262/aws-java-sdk-bundle-1.12.262.jar"));

    /** Ivy is given the local repository alone. */
    private static final String S3_PACKAGE =
            " --packages org.apache.hadoop:hadoop-aws:3.3.4 --conf spark.jars.ivySettings=ivy.xml";

    @TempDir
    static Path scratch;

    private static Child servers;
    private static Path sparkHome;
    private static Configuration hadoop;

    @BeforeAll
    static void startTheSite() throws IOException, InterruptedException {
        servers = Child.servers("testbed/local-hadoop.sh", scratch);
        sparkHome = Path.of(Files.readString(servers.out()).strip());
        hadoop = new Configuration();
        hadoop.addResource(
                sparkHome.resolveSibling("hadoop/core-site.xml").toUri().toURL());
        SparkSettings.read(sparkHome.resolve("conf/spark-defaults.conf"))
                .values()
                .forEach((key, value) -> hadoop.set(key.replace("spark.hadoop.", ""), value));
        hadoop.setClassLoader(new URLClassLoader(
                new URL[] {
                    S3_JARS.get(0).toUri().toURL(), S3_JARS.get(1).toUri().toURL()
                },
                HadoopIT.class.getClassLoader()));

        Files.copy(Path.of(SparkTest.COSINE), scratch.resolve("model.conf"));
        Files.writeString(
                scratch.resolve("yarn.properties"),
                Files.readString(Path.of("../conf/spark/yarn.properties"))
                        + "spark.executor.instances 1\nspark.executor.cores 2\nspark.executor.memory 600m\n"
                        + "spark.driver.memory 600m\n");
        Files.writeString(scratch.resolve("ivy.xml"), """
                <ivysettings>
                  <settings defaultResolver="local"/>
                  <caches defaultCacheDir="%s"/>
                  <resolvers><ibiblio name="local" m2compatible="true" root="%s"/></resolvers>
                </ivysettings>
                """.formatted(scratch.resolve("ivy/cache"), MAVEN.toUri()));
        Files.writeString(
                sparkHome.resolve("conf/spark-defaults.conf"),
                "spark.jars.ivy " + scratch.resolve("ivy") + "\n",
                StandardOpenOption.APPEND);
        Child.start(Child.submit(scratch, "run model.conf --save-draws --out local --draws " + 2 * DRAWS), scratch)
                .await()
                .expect(0);
    }

    @AfterAll
    static void stopTheSite() throws IOException {
        try {
            FileSystem.closeAll();
        } finally {
            servers.close();
        }
    }

    private static Child submit(String words) throws IOException {
        ProcessBuilder builder = Child.submit(scratch, words);
        builder.environment().put("SPARK_HOME", sparkHome.toString());
        return Child.start(builder, scratch);
    }

    /** A run folder, as any client of the site sees it. */
    private record Remote(FileSystem files, org.apache.hadoop.fs.Path root) {
        static Remote at(String url) throws IOException {
            var root = new org.apache.hadoop.fs.Path(url);
            return new Remote(root.getFileSystem(hadoop), root);
        }

        FileStatus[] matching(String pattern) throws IOException {
            return Objects.requireNonNullElse(files.globStatus(root.suffix("/" + pattern)), new FileStatus[0]);
        }

        boolean hasCheckpoint() throws IOException {
            return matching("_skewsim/tally-*.gz").length > 0;
        }

        JsonNode manifest() throws IOException {
            try (InputStream in = files.open(root.suffix("/run.json"))) {
                return new ObjectMapper().readTree(in);
            }
        }

        void assertResumedMidway() throws IOException {
            assertThat(manifest().at("/timings/resumed_from_draw").asLong()).isStrictlyBetween(0L, DRAWS);
        }

        void assertExtendedToTheLocalRun() throws IOException, SQLException {
            assertThat(manifest().at("/timings/resumed_from_draw").asLong()).isEqualTo(DRAWS);
            Folders.assertSameResults(copy(), scratch.resolve("local"));
        }

        Path copy() throws IOException {
            Path copy = Files.createTempDirectory(scratch, "copy").resolve("run");
            FileUtil.copy(files, root, copy.toFile(), false, hadoop);
            return copy;
        }
    }

    private static Remote killed(String url, String flags) throws IOException, InterruptedException {
        Remote folder = Remote.at(url);
        try (Child run = submit(RUN + DRAWS + flags)) {
            run.waitUntil(folder::hasCheckpoint);
        }
        assertThat(folder.matching("run.json")).isEmpty();
        return folder;
    }

    @Test
    void onHdfsARunKilledOnAnotherMachineIsResumedAndExtended() throws IOException, InterruptedException, SQLException {
        String flags = " --out hdfs:///runs/killed";
        Remote folder = killed("hdfs:///runs/killed", flags);
        var elsewhere = folder.root.suffix("/_skewsim/locks/another-machine_1_1");
        assertThat(folder.files.rename(folder.matching("_skewsim/locks/*")[0].getPath(), elsewhere))
                .isTrue();
        Child resumed = submit(RUN + DRAWS + flags);
        resumed.waitUntil(() -> Files.readString(resumed.err()).contains("waiting up to"));
        folder.files.setTimes(elsewhere, System.currentTimeMillis() - 100_000, -1);
        resumed.await().expect(0);
        folder.assertResumedMidway();
        submit(RUN + 2 * DRAWS + flags).await().expect(0);
        folder.assertExtendedToTheLocalRun();
    }

    @Test
    void onS3AKilledRunIsResumedAndThenExtendedFromYarn() throws IOException, InterruptedException, SQLException {
        String out = " --out s3a://bucket/runs/killed";
        submit(RUN + DRAWS + out).await().expectRefusal("--packages org.apache.hadoop:hadoop-aws:3.3.4");
        Remote folder = killed("s3a://bucket/runs/killed", out + " --jars " + S3_JARS.get(0) + "," + S3_JARS.get(1));
        submit(RUN + DRAWS + out + S3_PACKAGE).await().expect(0);
        folder.assertResumedMidway();
        submit(RUN + 2 * DRAWS + out + S3_PACKAGE + YARN).await().expect(0);
        assertThat(folder.manifest().at("/spark/deploy_mode").asText()).isEqualTo("cluster");
        folder.assertExtendedToTheLocalRun();
    }

    @Test
    void onS3ASweepReadsItsCasesFromHdfsAndIsExtended() throws IOException, InterruptedException, SQLException {
        Remote cases = Remote.at("hdfs:///cases.csv");
        try (OutputStream out = cases.files.create(cases.root)) {
            out.write("start\n0.2\n0.4\n".getBytes(UTF_8));
        }
        String remote = " --cases hdfs:///cases.csv --out s3a://bucket/runs/sweep" + S3_PACKAGE;
        submit(RUN + 102_400 + remote).await().expect(0);
        submit(RUN + 204_800 + remote).await().expect(0);
        submit(RUN + 204_800 + " --sweep start=0.2,0.4 --out "
                        + scratch.resolve("sweep").toUri())
                .await()
                .expect(0);
        Folders.assertSameResults(Remote.at("s3a://bucket/runs/sweep").copy(), scratch.resolve("sweep"));
    }

    @Test
    void onYarnASecondAttemptKeepsWhatTheFirstCommitted() throws IOException, InterruptedException, SQLException {
        Remote folder = Remote.at("relative");
        String overwriting = RUN + DRAWS + " --out relative --overwrite" + YARN;
        Child run = submit(overwriting);
        run.waitUntil(folder::hasCheckpoint);
        assertThat(run.err()).content().containsPattern("as application_\\d+_\\d+; waiting");
        servers.killDescendant("org.apache.spark.deploy.yarn.ApplicationMaster");
        assertThat(run.await().expect(0).out()).contains("4,096,000 exact draws");
        folder.assertResumedMidway();
        assertThat(submit("report relative" + YARN).await().expect(0).out()).startsWith("hdfs://");

        // The run that it was to replace is the same run, and must not pass for its result.
        assertThat(submit(overwriting + " --conf spark.yarn.queue=none")
                        .await()
                        .expect(1)
                        .err())
                .contains("unknown queue", "spark-submit failed; no run was begun")
                .doesNotContain("--overwrite");

        assertThat(submit(RUN + 2 * DRAWS + " --out relative --deploy-mode client" + YARN)
                        .await()
                        .expect(0)
                        .err())
                .containsPattern("running as application_\\d+_\\d+");
        folder.assertExtendedToTheLocalRun();
    }

    @Test
    void onYarnWhatTheDriverRefusesComesBack() throws IOException, InterruptedException {
        Remote folder = Remote.at("rivals");
        try (Child rival = submit("run model.conf --draws 1e12 --out rivals --master local[1]")) {
            rival.waitUntil(() -> folder.matching("_skewsim/identity.gz").length > 0);
            assertThat(submit(RUN + "1e3 --out rivals --overwrite --conf spark.yarn.maxAppAttempts=1" + YARN)
                            .await()
                            .expect(2)
                            .err())
                    .contains("in use by another run");
        }
    }

    @Test
    void onYarnADriverWithNothingToSampleSucceeds() throws IOException, InterruptedException {
        String arguments =
                "--master yarn --deploy-mode cluster --conf spark.executor.instances=1 --class io.skewsim.job.Main "
                        + Path.of("target/skewsim.jar").toAbsolutePath() + " density " + scratch.resolve("model.conf")
                        + " --out solved";
        ProcessBuilder direct =
                new ProcessBuilder(sparkHome.resolve("bin/spark-submit").toString());
        direct.command().addAll(List.of(arguments.split(" ", -1)));
        Child.start(direct, scratch).await().expect(0);
        assertThat(Remote.at("solved").manifest().path("kind").asText()).isEqualTo("density");
    }
}
