package io.skewsim.internal.parquet;

import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.storage.StorageFile;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.InputFile;

/** Any Parquet file, row by row. */
public final class ParquetRowReader {
    /** Takes one row. */
    interface Sink {
        void accept(Group row) throws IOException;
    }

    private ParquetRowReader() {}

    static void forEach(Storage storage, String file, Sink sink) throws IOException {
        forEach(storage, new StorageFile(storage, file), sink);
    }

    static void forEach(Storage storage, InputFile file, Sink sink) throws IOException {
        try (ParquetReader<Group> reader = new Rows(file)
                .withConf(storage.configuration())
                .withCodecFactory(new ParquetCodecs(storage.configuration()))
                .build()) {
            for (Group row = reader.read(); row != null; row = reader.read()) {
                sink.accept(row);
            }
        }
    }

    static FileMetaData footer(InputFile file) throws IOException {
        try (ParquetFileReader reader =
                ParquetFileReader.open(file, ParquetReadOptions.builder().build())) {
            return reader.getFileMetaData();
        }
    }

    public static void copy(Storage storage, String from, String to, Predicate<Group> kept) throws IOException {
        FileMetaData footer = footer(new StorageFile(storage, from));
        try (ParquetRowWriter sink =
                new ParquetRowWriter(storage, to, footer.getSchema(), footer::getKeyValueMetaData)) {
            forEach(storage, from, row -> {
                if (kept.test(row)) {
                    sink.write(out -> new GroupWriter(out, footer.getSchema()).write(row));
                }
            });
        }
    }

    /**
     * Reads through an {@link InputFile}. Parquet's own builders open a path themselves, and would check it against a
     * stale .crc file.
     */
    private static final class Rows extends ParquetReader.Builder<Group> {
        Rows(InputFile file) {
            super(file);
        }

        @Override
        protected ReadSupport<Group> getReadSupport() {
            return new GroupReadSupport();
        }
    }
}
