package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.parse.Spelling;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a model's tables name. Each query is read once, so a model stays the same if its files change. A copy
 * on another machine has the answers so far, and opens no file.
 */
public final class TableFiles implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * The start of a URL. A scheme has two letters or more, since one is a Windows drive. A well-known scheme counts
     * even without its slash, which is then a typing slip.
     */
    private static final Pattern SCHEME = Pattern.compile(
            "(?s)\\s*([a-zA-Z][\\w+.-]+:/|(?i:file|jar|hdfs|viewfs|s3[an]?|gs|abfss?|wasbs?|https?):).*");

    private static final Pattern HOST = Pattern.compile("(?s)\\s*[/\\\\]{2}.*");

    /** Opens a path that is relative to the model, on its file system. */
    public interface Opener {
        InputStream open(String path) throws IOException;
    }

    private final transient Opener opener;
    private final Map<TableQuery, TableRows> read = new ConcurrentHashMap<>();
    private final Map<TableQuery, String> refused = new ConcurrentHashMap<>();

    public TableFiles(Opener opener) {
        this.opener = opener;
    }

    /** Whether a path is a URL. Any other colon, as in run-18:05, is part of a name. */
    public static boolean hasScheme(String path) {
        return SCHEME.matcher(path).matches();
    }

    /** The files of a model that is given as text, which may read none. */
    public static TableFiles none() {
        return new TableFiles(path -> {
            throw new InvalidInputException("a model given as text reads no file; give the path of the model's own"
                    + " file, or the values, as in { x = [0, 6, 12], y = [5, 9, 4] }");
        });
    }

    public static TableFiles beside(Path model) {
        return new TableFiles(path -> {
            Path file = model.resolveSibling(path);
            if (!Files.isRegularFile(file)) {
                throw new IOException("there is no file " + file);
            }
            return Files.newInputStream(file);
        });
    }

    public TableRows rows(TableQuery query) {
        if (hasScheme(query.file()) || HOST.matcher(query.file()).matches()) {
            throw new InvalidInputException(
                    Spelling.brief(query.file()) + " is a URL, and a table is read only from the"
                            + " model's own file system; put the file beside the model, and give its name");
        }
        if (refused.containsKey(query)) {
            throw new InvalidInputException(refused.get(query));
        }
        try {
            return read.computeIfAbsent(query, this::load);
        } catch (InvalidInputException e) {
            refused.put(query, e.getMessage());
            throw e;
        }
    }

    private TableRows load(TableQuery query) {
        try (InputStream in = opener.open(query.file())) {
            return TableReader.read(query, in);
        } catch (IOException | IllegalArgumentException e) {
            if (e instanceof InvalidInputException refusal) {
                throw refusal;
            }
            throw new InvalidInputException("cannot read " + Spelling.brief(query.file()) + " (" + e.getMessage()
                    + "); the path is relative to the model's file");
        }
    }

    private Object readResolve() {
        TableFiles copy = none();
        copy.read.putAll(read);
        copy.refused.putAll(refused);
        return copy;
    }

    public boolean isEmpty() {
        return read.isEmpty() && refused.isEmpty();
    }

    /** The rows of every query that has been answered. */
    public Map<TableQuery, TableRows> all() {
        return Collections.unmodifiableMap(read);
    }

    /** Writes the answers so far, for a driver that cannot see the files. */
    public void write(DataOutput out) throws IOException {
        out.writeInt(read.size() + refused.size());
        for (TableQuery query :
                Stream.concat(read.keySet().stream(), refused.keySet().stream()).toList()) {
            for (String text : List.of(query.file(), query.x(), query.y(), refused.getOrDefault(query, ""))) {
                out.writeUTF(text);
            }
            if (read.containsKey(query)) {
                read.get(query).write(out);
            }
        }
    }

    public static TableFiles read(DataInput in) throws IOException {
        TableFiles files = none();
        for (int left = in.readInt(); left > 0; left--) {
            TableQuery query = new TableQuery(in.readUTF(), in.readUTF(), in.readUTF());
            String refusal = in.readUTF();
            if (refusal.isEmpty()) {
                files.read.put(query, TableRows.read(in));
            } else {
                files.refused.put(query, refusal);
            }
        }
        return files;
    }
}
