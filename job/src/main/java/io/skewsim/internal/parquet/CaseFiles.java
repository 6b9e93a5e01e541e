package io.skewsim.internal.parquet;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Axis;
import io.skewsim.internal.model.table.NamedRows;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** Reads a list of cases from any Hadoop file system: a text file, a Parquet file, or a folder of Parquet files, which may be partitioned. */
public final class CaseFiles {
    private CaseFiles() {}

    /** {@code source} is what messages call it. */
    public static Axis read(ModelFile model, String source, String url, Configuration hadoop) {
        Storage storage = new Storage(url, hadoop);
        Axis.Builder axis = new Axis.Builder(model, source);
        try {
            if (storage.isFolder()) {
                readParquet(storage, filesUnder(storage, ""), source, axis);
            } else if (isParquet(storage, "")) {
                readParquet(storage, List.of(""), source, axis);
            } else {
                try (InputStream in = storage.open("")) {
                    NamedRows.read(source, in, axis);
                }
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // Parquet's complaints have no class of their own
            throw NamedRows.unreadable(source, e);
        }
        return axis.build();
    }

    /** The files in the order of their paths, without those that Spark hides. */
    private static List<String> filesUnder(Storage storage, String folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (Map.Entry<String, FileStatus> entry : storage.list(folder).entrySet()) {
            String path = folder + entry.getKey();
            if (!entry.getKey().matches("\\..*|_[^=]*")) {
                files.addAll(entry.getValue().isDirectory() ? filesUnder(storage, path + "/") : List.of(path));
            }
        }
        return files;
    }

    private static boolean isParquet(Storage storage, String file) throws IOException {
        try (InputStream in = storage.open(file)) {
            return NamedRows.isParquet(in);
        }
    }

    /** Rows are counted from 1, through the files in the order of their names. */
    private static void readParquet(Storage storage, List<String> files, String source, Axis.Builder axis)
            throws IOException {
        if (files.isEmpty()) {
            throw new InvalidInputException(source + ": this folder has no Parquet file; check the path");
        }
        List<ParquetCases> parts = new ArrayList<>();
        for (String file : files) {
            String place = file.isEmpty() ? source : source + ": " + file;
            if (!isParquet(storage, file)) {
                throw new InvalidInputException(
                        place + " is no Parquet file; move it out of the folder, or give its own path");
            }
            parts.add(new ParquetCases(storage, file, place, axis));
            if (!parts.get(parts.size() - 1).names().equals(parts.get(0).names())) {
                throw new InvalidInputException(place + " has other columns than " + files.get(0) + "; keep one list");
            }
        }
        axis.header(0, parts.get(0).names());
        axis.expect(parts.stream().mapToLong(ParquetCases::rows).sum());
        int before = 0;
        for (ParquetCases part : parts) {
            part.read(source, before);
            before += (int) part.rows();
        }
    }
}
