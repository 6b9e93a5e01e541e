package io.skewsim.internal.storage;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelText;
import io.skewsim.internal.model.table.TableFiles;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.VersionInfo;

/**
 * A folder on any Hadoop file system. It renames single files only, and never onto an existing one. What it has written
 * is on the disk, so that a power cut cannot leave an empty file under a name that it was renamed to.
 */
public final class Storage {
    private static final String CHECKSUM = ".crc";
    private static final int BUFFER = 1 << 16;

    private final Configuration configuration;
    private final FileSystem fileSystem;
    private final Path root;

    /** Writes the content of a file. */
    public interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }

    /** A call to a file system. */
    public interface Call<T> {
        T run() throws IOException;
    }

    /** A committed file that is not as it was written. */
    public static final class DamagedException extends IOException {
        private static final long serialVersionUID = 1;

        public DamagedException(Path file, IOException cause) {
            super(file + " is damaged (" + (cause instanceof EOFException ? "it is cut short" : cause.getMessage())
                    + ")");
        }
    }

    /** A path with no scheme is on Hadoop's default file system, and a relative one in its working directory. */
    public Storage(String folder, Configuration configuration) {
        this.configuration = configuration;
        try {
            // Hadoop would take all before the colon of run-18:05 for a scheme.
            Path given = TableFiles.hasScheme(folder) || folder.startsWith("/")
                    ? new Path(folder)
                    : new Path(null, null, folder);
            FileSystem found = given.getFileSystem(configuration);
            // The checksummed local file system would leave a .crc file beside each file.
            fileSystem = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
            root = fileSystem.makeQualified(given);
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(folder + ": " + e.getMessage() + "; " + cure(folder, e));
        }
    }

    private static String cure(String folder, Exception failure) {
        if (folder.startsWith("s3a:") && failure.getCause() instanceof ClassNotFoundException) {
            return "add --packages org.apache.hadoop:hadoop-aws:" + VersionInfo.getVersion();
        }
        return folder.startsWith("s3:")
                ? "write s3a: for s3:"
                : "check the URL and the file system's jars, or begin a name that is no URL with ./";
    }

    public static String modelText(String file, Configuration configuration) {
        try (InputStream in = new Storage(file, configuration).open("")) {
            return ModelText.read(in, file);
        } catch (IOException e) {
            throw new InvalidInputException(
                    file + ": cannot read the model file (" + e.getMessage() + "); check the path");
        }
    }

    /** The files of a model's tables, which lie beside it on its file system. */
    public static TableFiles tableFiles(String model, Configuration configuration) {
        Storage storage = new Storage(model, configuration);
        return new TableFiles(name -> {
            // With no scheme or host of its own, the name cannot leave that file system.
            Path file = new Path(storage.root.getParent(), new Path(null, null, name));
            if (!storage.fileSystem.getFileStatus(file).isFile()) {
                throw new IOException(file + " is a folder");
            }
            return storage.fileSystem.open(file);
        });
    }

    /**
     * Runs an operation on a file system, and turns an unchecked exception from it into an {@link IOException}. Some
     * clients report an outage by one, which a sweep would take for a fault of the case in hand.
     */
    public static <T> T checked(Call<T> call) throws IOException {
        try {
            return call.run();
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    public static IOException notShared(String fault) {
        return new IOException(fault + "; the driver and the executors must share this folder");
    }

    public Configuration configuration() {
        return configuration;
    }

    public boolean isLocal() {
        return "file".equals(root.toUri().getScheme());
    }

    public Path path(String name) {
        return name.isEmpty() ? root : new Path(root, new Path(null, null, name));
    }

    public boolean exists(String name) throws IOException {
        return fileSystem.exists(path(name));
    }

    public boolean isFolder() throws IOException {
        return fileSystem.getFileStatus(root).isDirectory();
    }

    public long length(String name) throws IOException {
        return fileSystem.getFileStatus(path(name)).getLen();
    }

    /**
     * The entries of a folder by name, without the checksum files that a copy by Hadoop leaves. It is empty if there is
     * no such folder.
     */
    public Map<String, FileStatus> list(String name) throws IOException {
        Map<String, FileStatus> files = new TreeMap<>();
        try {
            Stream.of(fileSystem.listStatus(path(name)))
                    .forEach(file -> files.put(file.getPath().getName(), file));
        } catch (FileNotFoundException e) {
            return Map.of();
        }
        files.keySet().removeIf(file -> file.startsWith(".") && file.endsWith(CHECKSUM));
        return files;
    }

    public Set<String> names(String name) throws IOException {
        return list(name).keySet();
    }

    /** The number N of each committed file whose name is the prefix followed by N.gz. */
    public NavigableSet<Long> numbered(String folder, String prefix) throws IOException {
        return names(folder).stream()
                .filter(name -> name.matches(prefix + "\\d+\\.gz"))
                .map(name -> Long.valueOf(name.replaceAll("\\D", "")))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public FSDataInputStream open(String name) throws IOException {
        return fileSystem.open(path(name));
    }

    public byte[] read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return in.readAllBytes();
        }
    }

    /** Closing the stream syncs it. */
    public FSDataOutputStream create(String name) throws IOException {
        Path file = path(name);
        dropChecksum(file);
        return new FSDataOutputStream(new SyncedStream(checked(() -> createToSync(file))), null);
    }

    private FSDataOutputStream createToSync(Path file) throws IOException {
        // On HDFS a sync reaches only the last block, so SYNC_BLOCK syncs each of the others as it is closed.
        return "hdfs".equals(root.toUri().getScheme())
                ? fileSystem.create(
                        file,
                        FsPermission.getFileDefault(),
                        EnumSet.of(CreateFlag.CREATE, CreateFlag.OVERWRITE, CreateFlag.SYNC_BLOCK),
                        BUFFER,
                        fileSystem.getDefaultReplication(file),
                        fileSystem.getDefaultBlockSize(file),
                        null)
                : fileSystem.create(file, true);
    }

    public void write(String name, byte[] bytes) throws IOException {
        try (FSDataOutputStream out = create(name)) {
            out.write(bytes);
        }
    }

    /** Makes an empty file anew, which gives it the file system's present time. */
    public void touch(String name) throws IOException {
        fileSystem.create(path(name), true).close();
    }

    /** Writes a file with gzip, which gives it a checksum. The file gets its name only once it is whole. */
    public void commit(String name, Content content) throws IOException {
        String partial = name + ".partial";
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(create(partial))))) {
            content.writeTo(out);
        }
        move(partial, name);
    }

    /**
     * Opens a file from {@link #commit}. It reads to the end first, so the checksum is verified before any content is
     * used.
     */
    public DataInputStream openCommitted(String name) throws IOException {
        byte[] compressed = read(name);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(compressed))) {
            return new DataInputStream(new ByteArrayInputStream(in.readAllBytes()));
        } catch (IOException e) {
            throw new DamagedException(path(name), e);
        }
    }

    public void move(String from, String to) throws IOException {
        delete(to);
        Path folder = path(to).getParent();
        if (!fileSystem.exists(folder)) {
            fileSystem.mkdirs(folder);
        }
        dropChecksum(path(from));
        if (!fileSystem.rename(path(from), path(to))) {
            throw new IOException("cannot rename " + path(from) + " to " + path(to));
        }
        if (isLocal()) {
            syncEntries(folder);
        }
    }

    private static void syncEntries(Path folder) {
        try (FileChannel entries = FileChannel.open(onDisk(folder).toPath())) {
            entries.force(true);
        } catch (IOException e) {
            // Not every system can sync a folder. A rename lost with it only brings back the checkpoint before.
        }
    }

    public void delete(String name) throws IOException {
        dropChecksum(path(name));
        if (!fileSystem.delete(path(name), true) && exists(name)) {
            throw new IOException("cannot delete " + path(name));
        }
    }

    /**
     * Deletes a file's local checksum. Hadoop's readers, and so Spark, would check the next file of this name against
     * it.
     */
    private void dropChecksum(Path file) throws IOException {
        if (isLocal()) {
            Files.deleteIfExists(onDisk(file).toPath().resolveSibling("." + file.getName() + CHECKSUM));
        }
    }

    private static File onDisk(Path file) {
        return new File(file.toUri().getPath());
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
