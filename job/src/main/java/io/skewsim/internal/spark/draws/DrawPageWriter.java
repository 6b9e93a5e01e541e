package io.skewsim.internal.spark.draws;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;

/**
 * Writes Parquet pages from arrays of doubles, in which NaN stands for null. Whole numbers go as deltas, times and words by a dictionary, and random doubles as they are, since
 * they do not compress.
 */
final class DrawPageWriter {
    static final int ROWS = 1 << 15;

    private static final int SLAB = 1024;
    private static final HeapByteBufferAllocator HEAP = HeapByteBufferAllocator.getInstance();

    private final ParquetFileWriter file;

    private final ByteBuffer plain = ByteBuffer.allocate(Double.BYTES * ROWS).order(ByteOrder.LITTLE_ENDIAN);

    DrawPageWriter(ParquetFileWriter file) {
        this.file = file;
    }

    void wholeNumbers(PrimitiveType type, double[] values, int from, int rows) throws IOException {
        ValuesWriter deltas = new DeltaBinaryPackingValuesWriterForLong(SLAB, ROWS, HEAP);
        Statistics<?> statistics = Statistics.createStats(type);
        BytesInput levels = definitionLevels(type, values, from, rows, statistics);
        for (int row = from; row < from + rows; row++) {
            if (!Double.isNaN(values[row])) {
                deltas.writeLong((long) values[row]);
                statistics.updateStats((long) values[row]);
            }
        }
        write(rows, BytesInput.concat(levels, deltas.getBytes()), statistics, Encoding.DELTA_BINARY_PACKED);
    }

    void dictionary(double[] times) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * times.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(times);
        file.writeDictionaryPage(new DictionaryPage(BytesInput.from(bytes.array()), times.length, Encoding.PLAIN));
    }

    void dictionary(List<String> words) throws IOException {
        ValuesWriter entries = new PlainValuesWriter(SLAB, ROWS, HEAP);
        words.forEach(word -> entries.writeBytes(Binary.fromString(word)));
        file.writeDictionaryPage(new DictionaryPage(entries.getBytes(), words.size(), Encoding.PLAIN));
    }

    void times(PrimitiveType type, double[] times, double[] codes, int from, int rows) throws IOException {
        coded(type, times.length, (statistics, code) -> statistics.updateStats(times[code]), codes, from, rows);
    }

    void words(PrimitiveType type, List<String> words, double[] codes, int from, int rows) throws IOException {
        coded(
                type,
                words.size(),
                (statistics, code) -> statistics.updateStats(Binary.fromString(words.get(code))),
                codes,
                from,
                rows);
    }

    /** Writes indices into a dictionary. Each entry that occurs is noted in the statistics. */
    private void coded(
            PrimitiveType type, int entries, ObjIntConsumer<Statistics<?>> note, double[] codes, int from, int rows)
            throws IOException {
        int width = BytesUtils.getWidthFromMaxInt(entries);
        RunLengthBitPackingHybridEncoder indices = new RunLengthBitPackingHybridEncoder(width, SLAB, ROWS, HEAP);
        Statistics<?> statistics = Statistics.createStats(type);
        BytesInput levels = definitionLevels(type, codes, from, rows, statistics);
        BitSet seen = new BitSet();
        for (int row = from; row < from + rows; row++) {
            if (!Double.isNaN(codes[row])) {
                indices.writeInt((int) codes[row]);
                seen.set((int) codes[row]);
            }
        }
        seen.stream().forEach(code -> note.accept(statistics, code));
        BytesInput bytes = BytesInput.concat(levels, BytesInput.from(new byte[] {(byte) width}), indices.toBytes());
        write(rows, bytes, statistics, Encoding.RLE_DICTIONARY);
    }

    void doubles(PrimitiveType type, double[] values, int from, int rows) throws IOException {
        boolean optional = type.isRepetition(PrimitiveType.Repetition.OPTIONAL);
        Statistics<?> statistics = Statistics.createStats(type);
        BytesInput levels = definitionLevels(type, values, from, rows, statistics);
        plain.clear();
        for (int row = from; row < from + rows; row++) {
            if (!optional || !Double.isNaN(values[row])) {
                plain.putDouble(values[row]);
                statistics.updateStats(values[row]);
            }
        }
        write(
                rows,
                BytesInput.concat(levels, BytesInput.from(plain.array(), 0, plain.position())),
                statistics,
                Encoding.PLAIN);
    }

    /** A page of an optional column begins with a bit for each row, which is 0 for a null. Those are counted in the statistics. */
    private static BytesInput definitionLevels(
            PrimitiveType type, double[] values, int from, int rows, Statistics<?> statistics) {
        if (!type.isRepetition(PrimitiveType.Repetition.OPTIONAL)) {
            return BytesInput.empty();
        }
        ValuesWriter levels = new RunLengthBitPackingHybridValuesWriter(1, SLAB, ROWS, HEAP);
        for (int row = from; row < from + rows; row++) {
            levels.writeInteger(Double.isNaN(values[row]) ? 0 : 1);
            if (Double.isNaN(values[row])) {
                statistics.incrementNumNulls();
            }
        }
        return levels.getBytes();
    }

    private void write(int rows, BytesInput bytes, Statistics<?> statistics, Encoding encoding) throws IOException {
        file.writeDataPage(rows, (int) bytes.size(), bytes, statistics, rows, Encoding.RLE, Encoding.RLE, encoding);
    }
}
