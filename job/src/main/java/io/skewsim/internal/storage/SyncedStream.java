package io.skewsim.internal.storage;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.StreamCapabilities;

/** Syncs a file as it is closed. An object store cannot sync and need not: there, closing is what stores the file. */
final class SyncedStream extends OutputStream {
    private final FSDataOutputStream file;
    private boolean closed;

    SyncedStream(FSDataOutputStream file) {
        this.file = file;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        Storage.checked(() -> {
            file.write(bytes, from, count);
            return null;
        });
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (file) {
            if (file.hasCapability(StreamCapabilities.HSYNC)) {
                file.hsync();
            }
        }
    }
}
