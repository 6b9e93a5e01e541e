package io.skewsim.internal.spark.source;

import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;

/** A scan whose partitions are ranges of seed blocks, or of the cases of a sweep. */
record RangeScan(
        StructType readSchema,
        List<? extends InputPartition> ranges,
        PartitionReaderFactory readers,
        OptionalLong numRows)
        implements Scan, Batch, SupportsReportStatistics, Statistics {

    @Override
    public String description() {
        return "skewsim " + readSchema.simpleString() + " in " + ranges.size() + " partitions";
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        return ranges.toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        return readers;
    }

    @Override
    public Statistics estimateStatistics() {
        return this;
    }

    @Override
    public OptionalLong sizeInBytes() {
        return numRows.stream()
                .map(rows -> rows * Math.max(1, readSchema.defaultSize()))
                .findFirst();
    }
}
