package io.skewsim.job;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The scheme {@code store:} over local files. It renames no folder and replaces no file, and can be made to fail. */
public final class ObjectStore extends RawLocalFileSystem {
    /** Sees each "create PATH", "sync PATH" and "rename PATH"; true fails it as a full disk would. */
    static volatile Predicate<String> fault = operation -> false;

    /** The next "open PATH", "create PATH" or "write PATH" that matches throws unchecked, as a cloud's client may. */
    static final AtomicReference<String> OUTAGE = new AtomicReference<>("");

    private static void reach(String operation) {
        String pattern = OUTAGE.get();
        if (operation.matches(pattern) && OUTAGE.compareAndSet(pattern, "")) {
            throw new IllegalStateException("the connection pool is shut down");
        }
    }

    @Override
    public FSDataInputStream open(Path path, int buffer) throws IOException {
        reach("open " + path);
        return super.open(path, buffer);
    }

    @Override
    public URI getUri() {
        return URI.create("store:///");
    }

    @Override
    public String getScheme() {
        return "store";
    }

    /** An object store has no permissions. Hadoop would start a chmod process for each file. */
    @Override
    public void setPermission(Path path, FsPermission permission) {}

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        FileStatus local = super.getFileStatus(path);
        return new FileStatus(
                local.getLen(),
                local.isDirectory(),
                1,
                local.getBlockSize(),
                local.getModificationTime(),
                local.getPath());
    }

    @Override
    public FSDataOutputStream create(
            Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
            throws IOException {
        reach("create " + path);
        FSDataOutputStream out = super.create(path, overwrite, buffer, copies, block, progress);
        if (fault.test("create " + path)) {
            out.write(new byte[] {1, 2, 3});
            out.close();
            throw new IOException("No space left on device");
        }
        return new FSDataOutputStream(out, null) {
            @Override
            public synchronized void write(byte[] bytes, int from, int count) throws IOException {
                reach("write " + path);
                super.write(bytes, from, count);
            }

            @Override
            public void hsync() throws IOException {
                if (fault.test("sync " + path)) {
                    throw new IOException("No space left on device");
                }
                super.hsync();
            }
        };
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        if (getFileStatus(from).isDirectory() || fault.test("rename " + from)) {
            throw new IOException("cannot rename " + from);
        }
        return !exists(to) && super.rename(from, to);
    }
}
