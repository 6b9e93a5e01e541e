package io.skewsim.job;

import com.holdenkarau.spark.testing.SharedJavaSparkContext;
import io.skewsim.internal.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share one local Spark on loopback, which the command line finds and leaves running. */
@Tag("slow")
public abstract class SparkTest extends SharedJavaSparkContext {
    static final String COSINE = "../conf/cosine-drift.conf";
    static final String FAULTS = "../core/src/test/resources/faults/";
    static final String LAYERS = "../core/src/test/resources/reference/three-layers.conf";

    @TempDir
    protected Path scratch;

    SparkSession spark;

    /** One value from a table of a run folder. */
    static double numberIn(Path folder, String columns, String table, String filter) throws SQLException {
        return Folders.number("SELECT " + columns + " FROM " + Folders.table(folder, table) + " WHERE " + filter);
    }

    /** The same from the folder {@code run} in the scratch folder. */
    double numberInRun(String columns, String table, String filter) throws SQLException {
        return numberIn(scratch.resolve("run"), columns, table, filter);
    }

    @Override
    public SparkConf conf() {
        return new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.sql.shuffle.partitions", "2")
                .set("spark.sql.codegen.cache.maxEntries", "1000")
                .set("spark.sql.warehouse.dir", "target/warehouse")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.hadoop.fs.store.impl", ObjectStore.class.getName());
    }

    /** The first test of a JVM starts Spark, which then serves every later class and stops with the JVM. */
    @BeforeEach
    protected void findSpark() {
        runBefore();
        spark = SparkSession.builder().sparkContext(sc()).getOrCreate();
        spark.conf().unset("spark.skewsim.chunkDraws");
    }

    /** Runs a command in this JVM. The flags are split at spaces; the model and the folder are not. */
    static CommandResult skewsim(String command, Object model, Object folder, String flags) {
        return skewsim(Stream.concat(
                        Stream.of(command, model.toString(), "--out", folder.toString()),
                        Stream.of(flags.split(" ", -1)))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new));
    }

    static CommandResult skewsim(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Cli.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new CommandResult(status, out.toString(), err.toString());
    }
}
