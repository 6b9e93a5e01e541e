package io.skewsim.internal.parquet;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.storage.StorageFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.Type;

/**
 * A Parquet file that another program wrote. The library in Spark 3.5 fails on a footer with a type that is newer than
 * itself, such as FLOAT16, so it is given a copy of such a file in which those columns are plain bytes.
 */
final class ForeignParquet {
    /** A file ends with its footer, the footer's length and the four letters PAR1. */
    private static final int TAIL = 8;

    private final Storage storage;
    private final FileMetaData footer;
    private final Set<String> halfFloats = new HashSet<>();
    private final InputFile readable;
    private final List<Type> fields;

    /** {@code place} is what messages call the file. */
    ForeignParquet(Storage storage, String name, String place) throws IOException {
        this.storage = storage;
        long end = storage.length(name) - TAIL;
        try (FSDataInputStream in = storage.open(name)) {
            in.seek(Math.max(0, end));
            ByteBuffer tail = ByteBuffer.wrap(in.readNBytes(TAIL)).order(ByteOrder.LITTLE_ENDIAN);
            if (end < 0 || tail.getInt(0) < 0 || tail.getInt(0) > end || tail.get(TAIL - 1) != '1') {
                throw new InvalidInputException(place + ": this Parquet file is cut short; write or copy it again");
            }
            long start = end - tail.getInt(0);
            in.seek(start);
            footer = Util.readFileMetaData(new BufferedInputStream(in));
            requireKnownCodecs(place);
            footer.getSchema().forEach(column -> makePlain(column, place));
            in.seek(0);
            readable = halfFloats.isEmpty()
                    ? new StorageFile(storage, name)
                    : withNewFooter(in.readNBytes(Math.toIntExact(start)));
        }
        fields = ParquetRowReader.footer(readable).getSchema().getFields();
    }

    private void requireKnownCodecs(String place) {
        if (footer.getRow_groups().stream()
                .flatMap(group -> group.getColumns().stream())
                .anyMatch(column ->
                        column.isSetMeta_data() && column.getMeta_data().getCodec() == CompressionCodec.LZO)) {
            throw new InvalidInputException(
                    place + ": it is compressed with LZO; write it with snappy, zstd, gzip, lz4 or brotli");
        }
    }

    /**
     * Drops the logical type of a FLOAT16 column, and refuses any other type that this library does not know. FLOAT16
     * is recognised as the one logical type on two fixed bytes that is not a decimal.
     */
    private void makePlain(SchemaElement column, String place) {
        if (!column.isSetLogicalType()) {
            return;
        }
        if (column.getType() == org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY
                && column.getType_length() == 2
                && !column.getLogicalType().isSetDECIMAL()) {
            halfFloats.add(column.getName());
            column.unsetLogicalType();
        } else if (column.getLogicalType().getSetField() == null) {
            throw new InvalidInputException(place + ": the column " + column.getName()
                    + " has a type that this Spark does not know; give numbers, booleans or text");
        }
    }

    private InputFile withNewFooter(byte[] pages) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(pages);
        Util.writeFileMetaData(footer, out);
        out.write(ByteBuffer.allocate(TAIL)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(out.size() - pages.length)
                .put(ParquetFileWriter.MAGIC)
                .array());
        return new InMemory(out.toByteArray());
    }

    List<Type> fields() {
        return fields;
    }

    boolean isHalfFloat(String column) {
        return halfFloats.contains(column);
    }

    long rows() {
        return footer.getRow_groups().stream()
                .mapToLong(group -> group.getNum_rows())
                .sum();
    }

    Optional<String> metadata(String key) {
        return Stream.ofNullable(footer.getKey_value_metadata())
                .flatMap(List::stream)
                .filter(entry -> entry.getKey().equals(key))
                .findFirst()
                .map(KeyValue::getValue);
    }

    void forEach(ParquetRowReader.Sink sink) throws IOException {
        ParquetRowReader.forEach(storage, readable, sink);
    }

    private static final class InMemory implements InputFile {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public long getLength() {
            return bytes.length;
        }

        @Override
        public SeekableInputStream newStream() {
            ByteArrayInputStream in = new ByteArrayInputStream(bytes);
            return new DelegatingSeekableInputStream(in) {
                @Override
                public long getPos() {
                    return (long) bytes.length - in.available();
                }

                @Override
                public void seek(long position) throws IOException {
                    in.reset();
                    in.skipNBytes(position);
                }
            };
        }
    }
}
