package io.skewsim.internal.spark.draws;

import io.skewsim.internal.launch.SparkSettings;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.Draws;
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

    /** Consecutive draws of one case, which fill the row group from this row on. A draw has one row for each time. */
    private record RowRange(int row, int caseIndex, long firstDraw, List<Double> times) {}

    private final List<DrawColumn> columns;
    private final List<ColumnDescriptor> descriptors;
    private final StorageFile output;
    private final ParquetFileWriter file;
    private final DrawPageWriter pages;

    /** The row group so far, by column. Those that are not random share one array, and are filled in at the end. */
    private final double[][] values;

    private final List<RowRange> ranges = new ArrayList<>();
    private final double[] spare = new double[Draws.BLOCK_SIZE];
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
        return switch (column.type()) {
            case LONG -> new PrimitiveType(repetition, PrimitiveTypeName.INT64, column.name());
            case STRING ->
                Types.primitive(PrimitiveTypeName.BINARY, repetition)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(column.name());
            case DOUBLE -> new PrimitiveType(repetition, PrimitiveTypeName.DOUBLE, column.name());
        };
    }

    /** The case is ignored unless there is a column for it. */
    public void append(DrawBatch batch, int caseIndex, List<Double> times) {
        for (int from = 0; from < batch.size(); ) {
            if (capacity - rows < times.size()) {
                writeGroup();
            }
            int draws = Math.min(batch.size() - from, (capacity - rows) / times.size());
            ranges.add(new RowRange(rows, caseIndex, batch.first() + from, times));
            for (int i = 0; i < values.length; i++) {
                for (int time = 0; columns.get(i).isRandom() && time < times.size(); time++) {
                    copy(batch, from, draws, time, times.size(), i);
                }
            }
            from += draws;
            rows += draws * times.size();
        }
    }

    /** Copies one column of some draws of a batch, at one of their times, to the end of the row group. */
    private void copy(DrawBatch batch, int from, int draws, int time, int times, int column) {
        double[] drawn = columns.get(column).values(batch, time, spare);
        double[] into = values[column];
        for (int k = 0; k < draws; k++) {
            into[rows + k * times + time] = drawn[from + k];
        }
    }

    /** Fills a column that is not random. A time is given by its index in the dictionary. */
    private void fill(DrawColumn.Source source, double[] into, double[] dictionary) {
        for (int i = 0; i < ranges.size(); i++) {
            RowRange range = ranges.get(i);
            int end = i + 1 < ranges.size() ? ranges.get(i + 1).row : rows;
            int stride = range.times.size();
            int step = source == DrawColumn.Source.DRAW ? 1 : 0;
            for (int time = 0; time < stride; time++) {
                long value = switch (source) {
                    case DRAW -> range.firstDraw;
                    case TIME -> Arrays.binarySearch(dictionary, range.times.get(time));
                    default -> range.caseIndex;
                };
                for (int row = range.row + time; row < end; row += stride, value += step) {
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
        ranges.clear();
        rows = 0;
    }

    private void writeColumn(int column) throws IOException {
        DrawColumn.Source source = columns.get(column).source();
        PrimitiveType type = descriptors.get(column).getPrimitiveType();
        file.startColumn(descriptors.get(column), rows, CompressionCodecName.UNCOMPRESSED);
        double[] times = source != DrawColumn.Source.TIME
                ? new double[0]
                : ranges.stream()
                        .flatMap(range -> range.times.stream())
                        .distinct()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray();
        if (!columns.get(column).isRandom()) {
            fill(source, values[column], times);
        }
        if (source == DrawColumn.Source.TIME) {
            pages.dictionary(times);
        } else if (source == DrawColumn.Source.EXIT_BY) {
            pages.dictionary(DrawColumn.CAUSES);
        }
        for (int from = 0; from < rows; from += DrawPageWriter.ROWS) {
            int count = Math.min(DrawPageWriter.ROWS, rows - from);
            switch (columns.get(column).type()) {
                case LONG -> pages.wholeNumbers(type, values[column], from, count);
                case STRING -> pages.words(type, DrawColumn.CAUSES, values[column], from, count);
                case DOUBLE -> {
                    if (source == DrawColumn.Source.TIME) {
                        pages.times(type, times, values[column], from, count);
                    } else {
                        pages.doubles(type, values[column], from, count);
                    }
                }
            }
        }
        file.endColumn();
    }

    /** Writes the footer, without which the file cannot be read. */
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
