package io.skewsim.internal.folder;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;

/**
 * One Parquet file, through the Parquet that Spark ships but without Spark's committers, which rename folders. Version 2
 * pages store draw numbers as deltas and the time in a dictionary; random doubles do not compress, so nothing tries.
 */
public final class ParquetSink implements Closeable {
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final ParquetWriter<Consumer<RecordConsumer>> writer;
    private final Consumer<RecordConsumer> row;

    /** {@code row} writes the fields of the current row. */
    public ParquetSink(
            Storage storage,
            String name,
            MessageType schema,
            Map<String, String> metadata,
            Consumer<RecordConsumer> row)
            throws IOException {
        this.row = row;
        writer = new Builder(new File(storage, name), new Rows(schema, metadata))
                .withConf(storage.configuration())
                .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
                .withDictionaryEncoding(false)
                .withDictionaryEncoding("time", true)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    public void writeRow() throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private record File(Storage storage, String name) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) throws IOException {
            return HadoopStreams.wrap(storage.create(name));
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }

    private static final class Rows extends WriteSupport<Consumer<RecordConsumer>> {
        private final WriteContext context;
        private RecordConsumer out;

        Rows(MessageType schema, Map<String, String> metadata) {
            context = new WriteContext(schema, metadata);
        }

        @Override
        public WriteContext init(Configuration configuration) {
            return context;
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            out = consumer;
        }

        @Override
        public void write(Consumer<RecordConsumer> row) {
            out.startMessage();
            row.accept(out);
            out.endMessage();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<Consumer<RecordConsumer>, Builder> {
        private final Rows rows;

        Builder(OutputFile file, Rows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<Consumer<RecordConsumer>> getWriteSupport(Configuration configuration) {
            return rows;
        }
    }
}
