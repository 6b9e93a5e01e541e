package io.skewsim.internal.spark.source;

import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.sweep.SweepProbe;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.Cautions;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.MethodUsed;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.result.tables.CaseTables;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.CaseRange;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.spark.DrawRange;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.slf4j.LoggerFactory;

/** The two tables that the data source gives for a sweep: its draws and its cases. */
final class SweepSource {
    private static final int PARTITIONS_A_CORE = 8;
    private static final int MOST_PARTITIONS = 100_000;

    private final SparkSession spark;
    private final Sweep sweep;
    private final RunSettings settings;
    private final BroadcastValue<Sweep> broadcast;

    SweepSource(SparkSession spark, Sweep sweep) {
        this.spark = spark;
        this.sweep = sweep;
        settings = SweepProbe.readable(sweep).value().settings();
        Optional<SweepProbe.Accepted<SamplingPlan>> unused = SweepProbe.compiled(sweep, SamplingPlan::of);
        broadcast = new BroadcastValue<>(spark, Sweep.class, sweep);
    }

    /**
     * The draws of all cases. A query cannot change its partitions as it goes, so the executors first compile each case
     * to learn its cost.
     */
    RangeTable draws() {
        CaseSurvey survey = CaseSurvey.of(spark, broadcast, true);
        Manifest manifest = new Manifest();
        survey.totals.describe(manifest, sweep);
        Results results = Results.of(manifest, List.of());
        SweepTotals.requireSomeCase(results);
        MethodUsed method = manifest.method().orElseThrow();
        Stream.concat(
                        Cautions.warnings(results).stream(),
                        method.inexactness().map(why -> "NOT EXACT: " + why).stream())
                .forEach(LoggerFactory.getLogger(SkewsimSource.class)::warn);
        return RangeTable.ofDraws(
                "skewsim sweep" + (method.isExact() ? "" : " (not exact)"),
                survey.columns(),
                pack(survey.loads),
                new DrawsOfCases(broadcast),
                survey.loads.stream()
                        .mapToLong(load -> load.draws() * load.times())
                        .sum());
    }

    private record DrawsOfCases(BroadcastValue<Sweep> sweep) implements DrawReader.Contents {
        @Override
        public Iterator<DrawReader.CaseDraws> of(InputPartition partition) {
            CaseRange range = (CaseRange) partition;
            return range.cases()
                    .boxed()
                    .flatMap(index -> CaseSurvey.Compiled.of(sweep.get(), index, true).plan().stream()
                            .map(plan -> new DrawReader.CaseDraws(
                                    index,
                                    sweep.get().describe(index) + ": ",
                                    DrawSource.of(plan),
                                    new DrawRange(
                                            range.draws().from(),
                                            Math.min(
                                                    range.draws().to(),
                                                    plan.request().settings().draws())))))
                    .iterator();
        }
    }

    /** Groups consecutive cases, and splits large ones by their draws, into partitions of about the same cost. */
    private List<CaseRange> pack(List<CaseSurvey.Load> loads) {
        double total = loads.stream()
                .mapToDouble(load -> load.preparation() + load.sampling())
                .sum();
        int partitions = settings.partitions().orElse((int) Math.min(
                MOST_PARTITIONS,
                Math.max(
                        PARTITIONS_A_CORE * spark.sparkContext().defaultParallelism(),
                        total / Chunking.LONGEST_TASK_SECONDS)));
        double share = total / partitions;
        List<CaseRange> ranges = new ArrayList<>();
        int first = 0;
        double packed = 0;
        for (int index = 0; index < loads.size(); index++) {
            CaseSurvey.Load load = loads.get(index);
            int parts = (int)
                    Math.ceil(load.sampling() / Math.max(share, Chunking.LEAST_PREPARATIONS * load.preparation()));
            if (parts > 1) {
                if (first < index) {
                    ranges.add(new CaseRange(first, index));
                }
                for (DrawRange draws : new DrawRange(0, load.draws()).split(parts)) {
                    ranges.add(new CaseRange(index, index + 1, draws));
                }
            } else {
                packed += load.preparation() + load.sampling();
                if (packed < share && index + 1 < loads.size()) {
                    continue;
                }
                ranges.add(new CaseRange(first, index + 1));
            }
            first = index + 1;
            packed = 0;
        }
        return ranges;
    }

    /**
     * One row for each case. A random seed is drawn anew each time the source is loaded, so this table would not have
     * the seeds of a table of draws, and then leaves that column out.
     */
    RangeTable cases() {
        boolean knowsSeeds = sweep.file().randomSeed().isEmpty() || sweep.sweepsSeed();
        StructType schema = DataTypes.createStructType(
                CaseTables.row(sweep, CaseResult.failed(0, "", true), false).columns().stream()
                        .filter(column -> knowsSeeds || !column.name().equals("seed"))
                        .map(column -> DataTypes.createStructField(
                                column.name(),
                                switch (column.type()) {
                                    case REAL -> DataTypes.DoubleType;
                                    case COUNT -> DataTypes.LongType;
                                    case FLAG -> DataTypes.BooleanType;
                                    case TEXT -> DataTypes.StringType;
                                },
                                column.type() != ResultTable.Type.COUNT))
                        .toList());
        return new RangeTable(
                "skewsim cases",
                schema,
                required -> new RangeScan(
                        required,
                        CaseSurvey.ranges(spark, sweep.size()),
                        new CaseReaders(broadcast, List.of(required.fieldNames())),
                        OptionalLong.of(sweep.size())));
    }

    private record CaseReaders(BroadcastValue<Sweep> sweep, List<String> columns) implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            CaseRange range = (CaseRange) partition;
            return new PartitionReader<>() {
                private int index = range.from() - 1;

                @Override
                public boolean next() {
                    return ++index < range.to();
                }

                @Override
                public InternalRow get() {
                    ResultTable row = CaseTables.row(
                            sweep.get(),
                            CaseSurvey.Compiled.of(sweep.get(), index, true).result(index),
                            false);
                    return new GenericInternalRow(columns.stream()
                            .map(row::column)
                            .map(CaseReaders::value)
                            .toArray());
                }

                @Override
                public void close() {}
            };
        }

        private static Object value(ResultTable.Column column) {
            return column.isNull(0)
                    ? null
                    : switch (column.type()) {
                        case REAL -> column.number(0);
                        case COUNT -> column.count(0);
                        case FLAG -> column.number(0) != 0;
                        case TEXT -> UTF8String.fromString(column.text(0));
                    };
        }
    }
}
