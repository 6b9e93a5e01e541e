package io.skewsim.internal.spark.source;

import io.skewsim.internal.spark.draws.DrawColumn;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** A read-only table that makes its scan from the columns that a query needs. */
record RangeTable(String name, StructType fields, Function<StructType, RangeScan> scanOf) implements SupportsRead {
    static RangeTable ofDraws(
            String name,
            List<DrawColumn> columns,
            List<? extends InputPartition> partitions,
            DrawReader.Contents contents,
            long rows) {
        return new RangeTable(name, DrawReader.schemaOf(columns), required -> {
            Set<String> names = Set.of(required.fieldNames());
            List<DrawColumn> kept = columns.stream()
                    .filter(column -> names.contains(column.name()))
                    .toList();
            return new RangeScan(
                    DrawReader.schemaOf(kept),
                    partitions,
                    new DrawReader.Factory(contents, kept),
                    OptionalLong.of(rows));
        });
    }

    /** A copy with the seed in the metadata of its first column, where a data frame in any language shows it. */
    RangeTable notingSeed(long seed) {
        StructField[] noted = fields.fields().clone();
        noted[0] = new StructField(
                noted[0].name(),
                noted[0].dataType(),
                noted[0].nullable(),
                new MetadataBuilder().putLong("seed", seed).build());
        return new RangeTable(name, new StructType(noted), scanOf);
    }

    /** Deprecated, but still abstract in Spark 3.5. */
    @Override
    @SuppressWarnings("deprecation")
    public StructType schema() {
        return fields;
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        return new SupportsPushDownRequiredColumns() {
            private StructType required = fields;

            @Override
            public void pruneColumns(StructType columns) {
                required = columns;
            }

            @Override
            public Scan build() {
                return scanOf.apply(required);
            }
        };
    }
}
