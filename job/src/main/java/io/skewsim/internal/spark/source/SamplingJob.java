package io.skewsim.internal.spark.source;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.sum;

import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.DrawRange;
import io.skewsim.internal.spark.draws.DrawColumn;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyBuilder;
import io.skewsim.internal.summary.TallyLayout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/** Samples a run chunk by chunk. Spark SQL merges the tallies of the tasks; no draw is shuffled or collected. */
public final class SamplingJob {
    private final SparkSession spark;
    private final Chunking chunking;
    private final int randomColumns;
    private final LongAccumulator sampled;
    private final TallyReader.Factory readers;

    /** Draws are saved if a folder is given, with {@code metadata} in the footer of each file. */
    public SamplingJob(
            SparkSession spark,
            SamplingPlan plan,
            TallyLayout layout,
            Optional<Storage> folder,
            Map<String, String> metadata) {

        this.spark = spark;
        chunking = new Chunking(plan.request().settings(), plan.secondsPerDraw(), layout.slices());
        randomColumns = DrawColumn.countRandom(DrawColumn.of(plan.recording()));
        sampled = spark.sparkContext().longAccumulator();
        TallyReader.Setup setup = new TallyReader.Setup(
                new TallyBuilder(plan, layout), folder.map(Destination::of).orElse(null), metadata);
        readers = new TallyReader.Factory(new BroadcastValue<>(spark, TallyReader.Setup.class, setup), sampled);
    }

    /** The draws made so far, for display only: a task that Spark repeats may count twice. */
    public long sampled() {
        return sampled.sum();
    }

    /** Samples the chunk that starts at a draw, and hands over its merged entries once all of it has succeeded. */
    public void sampleChunk(long from, Consumer<Tally.Entry> sink) {
        long requestedSize = Chunking.requestedSize(spark);
        List<DrawRange> tasks =
                chunking.next(from, spark.sparkContext().defaultParallelism(), randomColumns, requestedSize);
        TallySource.load(spark, tasks, readers)
                // No slot comes twice in a task, so aggregating before the shuffle would only cost memory.
                .repartition(col("kind"), col("slot"))
                .groupBy("kind", "slot")
                .agg(sum("amount"), max("peak"))
                .collectAsList()
                .forEach(row -> sink.accept(
                        new Tally.Entry(Tally.Kind.of(row.getInt(0)), row.getLong(1), row.getLong(2), row.getLong(3))));
    }
}
