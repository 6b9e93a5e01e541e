package io.skewsim.internal.folder.sweep;

import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.parquet.ParquetRowWriter;
import io.skewsim.internal.parquet.ParquetTables;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.storage.RenameBatch.Rename;
import io.skewsim.internal.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.io.MultipleIOException;

/** One file of each table of a sweep, which a task writes aside for a range of cases. */
public final class TableParts implements Closeable {
    /** One table's file, which is named by its first case. */
    public record Part(String table, int firstCase, long attempt) implements Serializable {
        private String staged() {
            return OutputFolder.STAGED + table + "/" + firstCase + "-" + attempt;
        }

        Rename rename() {
            return new Rename(staged(), String.format(Locale.ROOT, "%s/part-%07d.parquet", table, firstCase));
        }
    }

    private record Open(Part part, ResultTable.Heading heading, ParquetRowWriter sink) {}

    private final Storage storage;
    private final int firstCase;
    private final Supplier<Map<String, String>> metadata;
    private final Map<String, ResultTable.Heading> headings = new HashMap<>();
    private final Map<String, Open> files = new TreeMap<>();

    /** A table that has no heading among those given takes the heading of its first rows. */
    public TableParts(
            Storage storage,
            int firstCase,
            List<ResultTable.Heading> headings,
            Supplier<Map<String, String>> metadata) {
        this.storage = storage;
        this.firstCase = firstCase;
        this.metadata = metadata;
        headings.forEach(heading -> this.headings.put(heading.table(), heading));
    }

    public void append(ResultTable table) throws IOException {
        if (!files.containsKey(table.name())) {
            Part part = new Part(table.name(), firstCase, DrawFiles.newAttempt());
            ResultTable.Heading heading = headings.getOrDefault(table.name(), table.heading());
            files.put(
                    table.name(),
                    new Open(part, heading, ParquetTables.open(storage, part.staged(), heading, metadata)));
        }
        Open file = files.get(table.name());
        ParquetTables.append(file.sink, file.heading, table);
    }

    public List<Part> parts() {
        return files.values().stream().map(Open::part).toList();
    }

    @Override
    public void close() throws IOException {
        List<IOException> failures = new ArrayList<>();
        for (Open file : files.values()) {
            try {
                file.sink.close();
            } catch (IOException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw MultipleIOException.createIOException(failures);
        }
    }
}
