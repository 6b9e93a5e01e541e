package io.skewsim.internal.spark;

import io.skewsim.internal.folder.StorageFile;
import io.skewsim.internal.launch.SparkSettings;
import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
final class DrawFile implements Closeable {
    private static final int MOST_VALUES_PER_GROUP = 1 << 22;
    private static final double SHARE_OF_HEAP = 1.0 / 8;
    private static final Pattern LOCAL_THREADS = Pattern.compile("local\\[(\\d+).*");
    private static final int NO_TRUNCATION = Integer.MAX_VALUE;

    private final List<DrawColumn> columns;
    private final List<ColumnDescriptor> descriptors;
    private final double[] times;
    private final Map<String, String> metadata;
    private final StorageFile output;

    private final ParquetFileWriter file;
    private final DrawPages pages;

    /** The row group so far, by column; null for the columns that are not random. */
    private final double[][] values;

    private final int capacity;
    private long firstRow;
    private int rows;
    private boolean finished;

    DrawFile(StorageFile output, Recording recording, BlockRange range, Map<String, String> metadata)
            throws IOException {
        this.output = output;
        this.metadata = metadata;
        columns = DrawColumn.of(recording);
        times = recording.times().stream().mapToDouble(Double::doubleValue).toArray();
        MessageType schema =
                new MessageType("draws", columns.stream().map(DrawFile::fieldOf).toList());
        descriptors = schema.getColumns();
        long drawsPerGroup =
                valuesPerGroup() / columns.stream().filter(DrawColumn::isRandom).count() / times.length;
        capacity = (int) Math.min(range.size(), Math.max(1, drawsPerGroup)) * times.length;
        values = columns.stream()
                .map(column -> column.isRandom() ? new double[capacity] : null)
                .toArray(double[][]::new);
        firstRow = range.from() * times.length;
        file = new ParquetFileWriter(
                output, schema, ParquetFileWriter.Mode.CREATE, 0, 0, NO_TRUNCATION, NO_TRUNCATION, true);
        pages = new DrawPages(file, times);
        file.start();
    }

    /** Every task of this JVM holds a row group, and together they keep to a share of the heap. */
    private static long valuesPerGroup() {
        SparkConf conf = SparkEnv.get().conf();
        String master = conf.get(SparkSettings.MASTER, "");
        int cores = Runtime.getRuntime().availableProcessors();
        Matcher local = LOCAL_THREADS.matcher(master);
        int tasks = local.matches()
                ? Integer.parseInt(local.group(1))
                : master.startsWith("local[") ? cores : conf.getInt("spark.executor.cores", cores);
        return (long) Math.min(
                MOST_VALUES_PER_GROUP, SHARE_OF_HEAP * Runtime.getRuntime().maxMemory() / tasks / Double.BYTES);
    }

    private static Type fieldOf(DrawColumn column) {
        Type.Repetition repetition = column.isNullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED;
        return switch (column.kind()) {
            case DRAW -> new PrimitiveType(repetition, PrimitiveTypeName.INT64, column.name());
            case EXIT_BY ->
                Types.primitive(PrimitiveTypeName.BINARY, repetition)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(column.name());
            default -> new PrimitiveType(repetition, PrimitiveTypeName.DOUBLE, column.name());
        };
    }

    void append(Batch batch) {
        for (int from = 0; from < batch.size(); ) {
            int draws = Math.min(batch.size() - from, (capacity - rows) / times.length);
            for (int i = 0; i < values.length; i++) {
                for (int time = 0; values[i] != null && time < times.length; time++) {
                    copy(batch, from, draws, time, columns.get(i), values[i]);
                }
            }
            from += draws;
            rows += draws * times.length;
            if (rows == capacity) {
                writeGroup();
            }
        }
    }

    private void copy(Batch batch, int from, int draws, int time, DrawColumn column, double[] into) {
        for (int k = 0; k < draws; k++) {
            into[rows + k * times.length + time] = column.value(batch, from + k, time, times[time]);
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
        firstRow += rows;
        rows = 0;
    }

    private void writeColumn(int column) throws IOException {
        DrawColumn.Kind kind = columns.get(column).kind();
        PrimitiveType type = descriptors.get(column).getPrimitiveType();
        file.startColumn(descriptors.get(column), rows, CompressionCodecName.UNCOMPRESSED);
        if (kind == DrawColumn.Kind.TIME) {
            pages.timeDictionary();
        } else if (kind == DrawColumn.Kind.EXIT_BY) {
            pages.wordDictionary(DrawColumn.CAUSES);
        }
        for (int from = 0; from < rows; from += DrawPages.ROWS) {
            int count = Math.min(DrawPages.ROWS, rows - from);
            switch (kind) {
                case DRAW -> pages.drawNumbers(type, firstRow + from, count);
                case TIME -> pages.times(type, firstRow + from, count);
                case EXIT_BY -> pages.words(type, DrawColumn.CAUSES, values[column], from, count);
                default -> pages.doubles(type, values[column], from, count);
            }
        }
        file.endColumn();
    }

    /** Only after this is the file whole. */
    void finish() throws IOException {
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
