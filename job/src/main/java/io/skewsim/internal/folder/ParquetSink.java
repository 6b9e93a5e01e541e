package io.skewsim.internal.folder;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;

/** One Parquet file, row by row. */
final class ParquetSink implements Closeable {

    private final ParquetWriter<Consumer<RecordConsumer>> writer;
    private final Consumer<RecordConsumer> row;

    /** {@code row} writes the fields of the current row. */
    ParquetSink(
            Storage storage,
            String name,
            MessageType schema,
            Map<String, String> metadata,
            Consumer<RecordConsumer> row)
            throws IOException {
        this.row = row;
        writer = new Builder(new StorageFile(storage, name), new Rows(schema, metadata))
                .withConf(storage.configuration())
                .withDictionaryEncoding(false)
                .build();
    }

    void writeRow() throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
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
