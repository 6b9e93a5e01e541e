package io.skewsim.internal.spark.source;

import io.skewsim.internal.spark.DrawRange;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The scan of {@link SkewsimSource} with the per-draw part of a run's aggregation pushed into it. */
public final class TallySource implements TableProvider {
    private static final StructType SCHEMA = new StructType()
            .add("kind", DataTypes.IntegerType, false)
            .add("slot", DataTypes.LongType, false)
            .add("amount", DataTypes.LongType, false)
            .add("peak", DataTypes.LongType, false);

    /** Spark's options can only be strings, so a table waits here under a random key while Spark loads it. */
    private static final Map<String, RangeTable> WAITING = new ConcurrentHashMap<>();

    static Dataset<Row> load(SparkSession spark, List<DrawRange> ranges, TallyReader.Factory readers) {
        String ticket = UUID.randomUUID().toString();
        RangeScan scan = new RangeScan(SCHEMA, ranges, readers, OptionalLong.empty());
        WAITING.put(ticket, new RangeTable("skewsim tallies", SCHEMA, required -> scan));
        try {
            return spark.read()
                    .format(TallySource.class.getName())
                    .option("ticket", ticket)
                    .load();
        } finally {
            WAITING.remove(ticket);
        }
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return SCHEMA;
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
        return WAITING.get(options.get("ticket"));
    }
}
