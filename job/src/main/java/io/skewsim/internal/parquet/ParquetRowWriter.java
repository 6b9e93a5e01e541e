package io.skewsim.internal.parquet;

import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.storage.StorageFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;

/** One Parquet file, row by row. */
public final class ParquetRowWriter implements Closeable {

    /**
     * Row groups and pages are small, since a task of a sweep holds a row group of each table, and a page and a
     * dictionary of each column.
     */
    private static final long ROW_GROUP_BYTES = 4 << 20;

    private static final int PAGE_BYTES = 64 << 10;

    private final ParquetWriter<Consumer<RecordConsumer>> writer;

    /** The metadata are asked for at the end. */
    ParquetRowWriter(Storage storage, String name, MessageType schema, Supplier<Map<String, String>> metadata)
            throws IOException {
        writer = new Builder(new StorageFile(storage, name), new Rows(schema, metadata))
                .withConf(storage.configuration())
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withPageSize(PAGE_BYTES)
                .withDictionaryPageSize(PAGE_BYTES)
                .build();
    }

    /** {@code row} writes the whole message. */
    void write(Consumer<RecordConsumer> row) throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private static final class Rows extends WriteSupport<Consumer<RecordConsumer>> {
        private final MessageType schema;
        private final Supplier<Map<String, String>> metadata;
        private RecordConsumer out;

        Rows(MessageType schema, Supplier<Map<String, String>> metadata) {
            this.schema = schema;
            this.metadata = metadata;
        }

        @Override
        public WriteContext init(Configuration configuration) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public FinalizedWriteContext finalizeWrite() {
            return new FinalizedWriteContext(metadata.get());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            out = consumer;
        }

        @Override
        public void write(Consumer<RecordConsumer> row) {
            row.accept(out);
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
