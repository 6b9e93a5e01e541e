package io.skewsim.internal.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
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
 * Writes the pages of draws' columns: numbers as deltas, times and words by a dictionary, and random doubles as they are, since
 * they do not compress. Row r of a run is draw r / times at time r % times.
 */
final class DrawPages {
    static final int ROWS = 1 << 15;

    private static final int SLAB = 1024;
    private static final HeapByteBufferAllocator HEAP = HeapByteBufferAllocator.getInstance();

    private final ParquetFileWriter file;
    private final double[] times;
    private final ByteBuffer plain = ByteBuffer.allocate(Double.BYTES * ROWS).order(ByteOrder.LITTLE_ENDIAN);

    DrawPages(ParquetFileWriter file, double[] times) {
        this.file = file;
        this.times = times;
    }

    void drawNumbers(PrimitiveType type, long firstRow, int rows) throws IOException {
        ValuesWriter deltas = new DeltaBinaryPackingValuesWriterForLong(SLAB, ROWS, HEAP);
        long draw = firstRow / times.length;
        int time = (int) (firstRow % times.length);
        for (int row = 0; row < rows; row++) {
            deltas.writeLong(draw);
            if (++time == times.length) {
                time = 0;
                draw++;
            }
        }
        Statistics<?> statistics = Statistics.createStats(type);
        statistics.updateStats(firstRow / times.length);
        statistics.updateStats((firstRow + rows - 1) / times.length);
        write(rows, deltas.getBytes(), statistics, Encoding.DELTA_BINARY_PACKED);
    }

    void timeDictionary() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * times.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(times);
        file.writeDictionaryPage(new DictionaryPage(BytesInput.from(bytes.array()), times.length, Encoding.PLAIN));
    }

    void times(PrimitiveType type, long firstRow, int rows) throws IOException {
        int width = BytesUtils.getWidthFromMaxInt(times.length);
        RunLengthBitPackingHybridEncoder indices = new RunLengthBitPackingHybridEncoder(width, SLAB, ROWS, HEAP);
        Statistics<?> statistics = Statistics.createStats(type);
        int time = (int) (firstRow % times.length);
        for (int row = 0; row < rows; row++) {
            indices.writeInt(time);
            if (row < times.length) {
                statistics.updateStats(times[time]);
            }
            time = time + 1 == times.length ? 0 : time + 1;
        }
        write(rows, withWidth(width, indices), statistics, Encoding.RLE_DICTIONARY);
    }

    private static BytesInput withWidth(int width, RunLengthBitPackingHybridEncoder indices) throws IOException {
        return BytesInput.concat(BytesInput.from(new byte[] {(byte) width}), indices.toBytes());
    }

    void wordDictionary(List<String> words) throws IOException {
        ValuesWriter entries = new PlainValuesWriter(SLAB, ROWS, HEAP);
        words.forEach(word -> entries.writeBytes(Binary.fromString(word)));
        file.writeDictionaryPage(new DictionaryPage(entries.getBytes(), words.size(), Encoding.PLAIN));
    }

    /** An optional column, from the words' places in their dictionary; NaN stands for null. */
    void words(PrimitiveType type, List<String> words, double[] codes, int from, int rows) throws IOException {
        int width = BytesUtils.getWidthFromMaxInt(words.size());
        RunLengthBitPackingHybridEncoder indices = new RunLengthBitPackingHybridEncoder(width, SLAB, ROWS, HEAP);
        ValuesWriter present = new RunLengthBitPackingHybridValuesWriter(1, SLAB, ROWS, HEAP);
        Statistics<?> statistics = Statistics.createStats(type);
        BitSet seen = new BitSet();
        for (int row = from; row < from + rows; row++) {
            boolean isNull = Double.isNaN(codes[row]);
            present.writeInteger(isNull ? 0 : 1);
            if (isNull) {
                statistics.incrementNumNulls();
            } else {
                indices.writeInt((int) codes[row]);
                seen.set((int) codes[row]);
            }
        }
        seen.stream().forEach(code -> statistics.updateStats(Binary.fromString(words.get(code))));
        write(
                rows,
                BytesInput.concat(present.getBytes(), withWidth(width, indices)),
                statistics,
                Encoding.RLE_DICTIONARY);
    }

    /** In an optional column NaN stands for null. */
    void doubles(PrimitiveType type, double[] values, int from, int rows) throws IOException {
        boolean optional = type.isRepetition(PrimitiveType.Repetition.OPTIONAL);
        ValuesWriter present = new RunLengthBitPackingHybridValuesWriter(1, SLAB, ROWS, HEAP);
        Statistics<?> statistics = Statistics.createStats(type);
        plain.clear();
        for (int row = from; row < from + rows; row++) {
            boolean isNull = optional && Double.isNaN(values[row]);
            if (optional) {
                present.writeInteger(isNull ? 0 : 1);
            }
            if (isNull) {
                statistics.incrementNumNulls();
            } else {
                plain.putDouble(values[row]);
                statistics.updateStats(values[row]);
            }
        }
        BytesInput bytes = BytesInput.from(plain.array(), 0, plain.position());
        write(rows, optional ? BytesInput.concat(present.getBytes(), bytes) : bytes, statistics, Encoding.PLAIN);
    }

    private void write(int rows, BytesInput bytes, Statistics<?> statistics, Encoding encoding) throws IOException {
        file.writeDataPage(rows, (int) bytes.size(), bytes, statistics, rows, Encoding.RLE, Encoding.RLE, encoding);
    }
}
