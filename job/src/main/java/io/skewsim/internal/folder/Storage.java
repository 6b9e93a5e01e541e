package io.skewsim.internal.folder;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.ModelText;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** A folder on any Hadoop file system. It renames single files only, and never onto an existing one. */
public final class Storage {
    private final Configuration configuration;
    private final FileSystem fileSystem;
    private final Path root;

    /** Writes the content of a file. */
    interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }

    public Storage(String folder, Configuration configuration) {
        this.configuration = configuration;
        try {
            FileSystem found = new Path(folder).getFileSystem(configuration);
            // The checksummed local file system would leave a .crc file beside each file.
            fileSystem = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
            root = fileSystem.makeQualified(new Path(folder));
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    folder + ": " + e.getMessage() + "; check the path and the file system's jars");
        }
    }

    public static String modelText(String file, Configuration configuration) {
        Storage storage = new Storage(file, configuration);
        try (InputStream in = storage.fileSystem.open(storage.root)) {
            return ModelText.read(in, file);
        } catch (IOException e) {
            throw new InvalidInputException(
                    file + ": cannot read the model file (" + e.getMessage() + "); check the path");
        }
    }

    public Configuration configuration() {
        return configuration;
    }

    Path path(String name) {
        return name.isEmpty() ? root : new Path(root, name);
    }

    boolean exists(String name) throws IOException {
        return fileSystem.exists(path(name));
    }

    /** Empty if there is no such folder. */
    List<FileStatus> list(String name) throws IOException {
        try {
            return List.of(fileSystem.listStatus(path(name)));
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    List<String> names(String name) throws IOException {
        return list(name).stream()
                .map(status -> status.getPath().getName())
                .sorted()
                .toList();
    }

    FSDataOutputStream create(String name) throws IOException {
        return fileSystem.create(path(name), true);
    }

    byte[] read(String name) throws IOException {
        try (InputStream in = fileSystem.open(path(name))) {
            return in.readAllBytes();
        }
    }

    void write(String name, byte[] bytes) throws IOException {
        try (FSDataOutputStream out = create(name)) {
            out.write(bytes);
        }
    }

    /** Compressed and so with a checksum, and under its name only once it is whole. */
    void commit(String name, Content content) throws IOException {
        String partial = name + ".partial";
        try (FSDataOutputStream file = create(partial)) {
            GZIPOutputStream zip = new GZIPOutputStream(file);
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zip));
            content.writeTo(out);
            out.flush();
            zip.finish();
        }
        move(partial, name);
    }

    /** Read to the end first, so that the checksum is verified before anything is believed. */
    DataInputStream openCommitted(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(new BufferedInputStream(fileSystem.open(path(name))))) {
            return new DataInputStream(new ByteArrayInputStream(in.readAllBytes()));
        } catch (ZipException | EOFException e) {
            throw new InvalidInputException(
                    path(name) + " is damaged (" + e.getMessage() + "); restore it, or add --overwrite");
        }
    }

    void move(String from, String to) throws IOException {
        delete(to);
        if (!exists(path(to).getParent())) {
            fileSystem.mkdirs(path(to).getParent());
        }
        if (!fileSystem.rename(path(from), path(to))) {
            throw new IOException("cannot rename " + path(from) + " to " + path(to));
        }
    }

    private boolean exists(Path path) throws IOException {
        return fileSystem.exists(path);
    }

    void delete(String name) throws IOException {
        if (!fileSystem.delete(path(name), true) && exists(name)) {
            throw new IOException("cannot delete " + path(name));
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
