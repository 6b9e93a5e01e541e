package io.skewsim.internal.spark.draws;

import io.skewsim.internal.launch.SparkSettings;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.storage.StorageFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;

/**
 * One Parquet file of draws, written by the task that makes them. It goes column by column, because Parquet's writer of
 * rows costs more than a draw.
 */
public final class DrawFileWriter implements Closeable {
    private static final int MOST_VALUES_PER_GROUP = 1 << 22;
    private static final double SHARE_OF_HEAP = 1.0 / 8;

    private static final int NO_TRUNCATION = Integer.MAX_VALUE;

    /** Consecutive draws of one case, from a row of the group on. Each has a row for each time. */
    private record RowRange(int row, int caseIndex, long firstDraw, List<Double> times) {}

    private final List<DrawColumn> columns;
    private final List<ColumnDescriptor> descriptors;
    private final StorageFile output;
    private final ParquetFileWriter file;
    private final DrawPageWriter pages;

    /** The row group so far, by column. Those that are not random share one array, and are filled in at the end. */
    private final double[][] values;

    private final List<RowRange> stretches = new ArrayList<>();
    private final int capacity;
    private int rows;
    private boolean finished;

    public DrawFileWriter(StorageFile output, List<DrawColumn> columns, long mostRows) throws IOException {
        this.output = output;
        this.columns = columns;
        MessageType schema = new MessageType(
                "draws", columns.stream().map(DrawFileWriter::fieldOf).toList());
        descriptors = schema.getColumns();
        capacity = (int) Math.min(
                mostRows, Math.max(RunSettings.MAX_TIMES, valuesPerGroup() / (DrawColumn.countRandom(columns) + 1)));
        double[] shared = new double[capacity];
        values = columns.stream()
                .map(column -> column.isRandom() ? new double[capacity] : shared)
                .toArray(double[][]::new);
        file = new ParquetFileWriter(
                output, schema, ParquetFileWriter.Mode.CREATE, 0, 0, NO_TRUNCATION, NO_TRUNCATION, true);
        pages = new DrawPageWriter(file);
        file.start();
    }

    /** Every task of this JVM holds a row group, and together they keep to a share of the heap. */
    private static long valuesPerGroup() {
        SparkConf conf = SparkEnv.get().conf();
        int tasks = new SparkSettings(Map.of(SparkSettings.MASTER, conf.get(SparkSettings.MASTER)))
                .localThreads()
                .orElseGet(() ->
                        conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors()));
        return (long) Math.min(
                MOST_VALUES_PER_GROUP, SHARE_OF_HEAP * Runtime.getRuntime().maxMemory() / tasks / Double.BYTES);
    }

    private static Type fieldOf(DrawColumn column) {
        Type.Repetition repetition = column.isNullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED;
        return switch (column.kind()) {
            case DRAW, CASE -> new PrimitiveType(repetition, PrimitiveTypeName.INT64, column.name());
            case EXIT_BY ->
                Types.primitive(PrimitiveTypeName.BINARY, repetition)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(column.name());
            default -> new PrimitiveType(repetition, PrimitiveTypeName.DOUBLE, column.name());
        };
    }

    /** The case is ignored unless there is a column for it. */
    public void append(DrawBatch batch, int caseIndex, List<Double> times) {
        for (int from = 0; from < batch.size(); ) {
            if (capacity - rows < times.size()) {
                writeGroup();
            }
            int draws = Math.min(batch.size() - from, (capacity - rows) / times.size());
            stretches.add(new RowRange(rows, caseIndex, batch.first() + from, times));
            for (int i = 0; i < values.length; i++) {
                for (int time = 0; columns.get(i).isRandom() && time < times.size(); time++) {
                    copy(batch, from, draws, time, times, i);
                }
            }
            from += draws;
            rows += draws * times.size();
        }
    }

    private void copy(DrawBatch batch, int from, int draws, int time, List<Double> times, int index) {
        DrawColumn column = columns.get(index);
        double[] into = values[index];
        double now = times.get(time);
        int stride = times.size();
        for (int k = 0; k < draws; k++) {
            into[rows + k * stride + time] = column.value(batch, from + k, time, now);
        }
    }

    /** A time is given by its place in the dictionary. */
    private void fill(DrawColumn.Kind kind, double[] into, double[] dictionary) {
        for (int i = 0; i < stretches.size(); i++) {
            RowRange stretch = stretches.get(i);
            int end = i + 1 < stretches.size() ? stretches.get(i + 1).row : rows;
            int stride = stretch.times.size();
            int step = kind == DrawColumn.Kind.DRAW ? 1 : 0;
            for (int time = 0; time < stride; time++) {
                long value = switch (kind) {
                    case DRAW -> stretch.firstDraw;
                    case TIME -> Arrays.binarySearch(dictionary, stretch.times.get(time));
                    default -> stretch.caseIndex;
                };
                for (int row = stretch.row + time; row < end; row += stride, value += step) {
                    into[row] = (double) value;
                }
            }
        }
    }

    private void writeGroup() {
        try {
            file.startBlock(rows);
            for (int i = 0; i < values.length; i++) {
                writeColumn(i);
            }
            file.endBlock();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        stretches.clear();
        rows = 0;
    }

    private void writeColumn(int column) throws IOException {
        DrawColumn.Kind kind = columns.get(column).kind();
        PrimitiveType type = descriptors.get(column).getPrimitiveType();
        file.startColumn(descriptors.get(column), rows, CompressionCodecName.UNCOMPRESSED);
        double[] times = kind != DrawColumn.Kind.TIME
                ? new double[0]
                : stretches.stream()
                        .flatMap(stretch -> stretch.times.stream())
                        .distinct()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray();
        if (!columns.get(column).isRandom()) {
            fill(kind, values[column], times);
        }
        if (kind == DrawColumn.Kind.TIME) {
            pages.dictionary(times);
        } else if (kind == DrawColumn.Kind.EXIT_BY) {
            pages.dictionary(DrawColumn.CAUSES);
        }
        for (int from = 0; from < rows; from += DrawPageWriter.ROWS) {
            int count = Math.min(DrawPageWriter.ROWS, rows - from);
            switch (kind) {
                case DRAW, CASE -> pages.wholeNumbers(type, values[column], from, count);
                case TIME -> pages.times(type, times, values[column], from, count);
                case EXIT_BY -> pages.words(type, DrawColumn.CAUSES, values[column], from, count);
                default -> pages.doubles(type, values[column], from, count);
            }
        }
        file.endColumn();
    }

    /** Only after this is the file whole. */
    public void finish(Map<String, String> metadata) throws IOException {
        if (rows > 0) {
            writeGroup();
        }
        file.end(metadata);
        finished = true;
    }

    @Override
    public void close() throws IOException {
        if (!finished) {
            output.close();
        }
    }
}
