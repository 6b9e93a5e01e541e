package io.skewsim.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;

/** A file for the Parquet that Spark ships, without Spark's committers, which rename folders. */
public final class StorageFile implements InputFile, OutputFile, Closeable {
    private final Storage storage;
    private final String name;
    private PositionOutputStream stream;

    public StorageFile(Storage storage, String name) {
        this.storage = storage;
        this.name = name;
    }

    @Override
    public long getLength() throws IOException {
        return storage.length(name);
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
        return HadoopStreams.wrap(storage.open(name));
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
        stream = HadoopStreams.wrap(storage.create(name));
        return stream;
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

    /** Closes the stream of a writer that is abandoned. A writer that finishes closes it itself. */
    @Override
    public void close() throws IOException {
        if (stream != null) {
            stream.close();
        }
    }

    @Override
    public String toString() {
        return storage.path(name).toString();
    }
}
