package io.skewsim.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads a file of cases, whose header is recognised by its names. A cell may be any text, and a number is passed on in
 * Java's spelling.
 */
public final class NamedRows {
    private static final Pattern WHOLE = Pattern.compile("-?\\d++");

    /** Takes the header and the rows. A first column with no name only numbers the rows, and is left out of both. */
    public interface Sink {
        /** The name in the model's own spelling, or empty if a header may not have it. */
        Optional<String> recognise(String name);

        /** Whether a formula in a cell may have this word. */
        boolean isFormulaName(String word);

        /** Is told that the file has at least this many rows, and refuses it if they are too many. */
        void expect(long rows);

        /** Refuses a name that it does not recognise. */
        void header(int line, List<String> names);

        void row(int line, List<String> cells);

        /**
         * Takes a line of prose under the rows, which is not read as a row. It may be given the same line more than
         * once.
         */
        void footer(int line, String text);
    }

    private final Sink sink;
    private final Numerals numerals = new Numerals();
    private final Header header;
    private final RowSplitter splitter;

    private NamedRows(String file, Header header, Sink sink) {
        this.header = header;
        this.sink = sink;
        splitter = new RowSplitter(file, header);
    }

    public static void read(String file, InputStream in, Sink sink) throws IOException {
        TextLines lines = new TextLines(file, in);
        Header header = HeaderSearch.byNames(lines, name -> sink.recognise(name).isPresent())
                .orElseThrow(() -> new InvalidInputException(
                        file + ": it is empty; give a header of names, and a row for each case"));
        new NamedRows(file, header, sink).read(lines);
    }

    /** It passes over the rows twice, since any number in the file may settle the decimal mark of the others. */
    private void read(TextLines lines) throws IOException {
        sink.header(header.line(), splitter.names());
        survey(lines);
        lines.forEach(new NamedRowScanner(
                splitter,
                sink,
                (line, cells) -> cells.stream().filter(Numerals::isNumber).forEach(numerals::see)));
        lines.forEach(new NamedRowScanner(splitter, sink, this::deliver));
    }

    /** Whether a file begins with Parquet's magic number. */
    public static boolean isParquet(InputStream in) throws IOException {
        return new String(in.readNBytes(4), UTF_8).equals("PAR1");
    }

    public static InvalidInputException unreadable(String file, Exception cause) {
        return new InvalidInputException(file + ": cannot read the cases ("
                + cause.toString().lines().findFirst().orElseThrow() + "); check the path, and give CSV or Parquet");
    }

    /**
     * Checks the line above the header, and counts the lines that are surely rows. Counting is much quicker than
     * reading them, so a file with too many is refused early.
     */
    private void survey(TextLines lines) throws IOException {
        long[] rows = {0};
        lines.forEach(line -> {
            if (line.number() < header.line()) {
                requireNoRowAbove(line);
            } else if (line.number() > header.line() && isSurelyARow(line)) {
                rows[0]++;
            }
        });
        sink.expect(rows[0]);
    }

    private boolean isSurelyARow(TextLines.Line line) {
        String text = line.text();
        if (Numerals.beginsAsNumber(text)) {
            return text.indexOf(' ') < 0 || !RemarkDetector.isCount(text);
        }
        return !line.isBlank()
                && !line.isComment()
                && !RemarkDetector.isRule(line)
                && !text.contains(header.text())
                && !text.matches("\\W*[(\\[].*")
                && !RemarkDetector.isFooter(text, sink::isFormulaName);
    }

    /**
     * A row whose cells all name parameters looks like a header. If the true header is misspelt, that row is chosen
     * instead and the lines above it are lost as titles. So a line that looks like part of the table may not stand
     * right above such a header.
     */
    private void requireNoRowAbove(TextLines.Line line) {
        if (line.number() + 1 < header.line() || line.isBlank() || line.isComment()) {
            return;
        }
        boolean namesAreValues = splitter.names().stream().allMatch(sink::isFormulaName);
        boolean isLikeIt = splitter.readings(line.text())
                .anyMatch(cells -> cells.stream().allMatch(Numerals::isNumber)
                        || (cells.stream().noneMatch(String::isEmpty)
                                && cells.stream()
                                        .anyMatch(cell -> sink.recognise(cell).isPresent())));
        if (namesAreValues && isLikeIt) {
            throw splitter.refusal(
                    line.number(),
                    "this may be a title, or a part of the table, whose first line of known names is line "
                            + header.line() + "; check the spelling of the header, or begin each title with #");
        }
    }

    private void deliver(TextLines.Line line, List<String> cells) {
        List<String> plain = new ArrayList<>(cells.size());
        for (String cell : cells) {
            boolean isNumber = Numerals.isNumber(cell);
            if (!isNumber && Numerals.isMissing(cell) && !cell.matches("(?i)\\+?inf(inity)?")) {
                throw splitter.missing(line.number(), splitter.names().get(plain.size()));
            }
            boolean isPlain = !isNumber || WHOLE.matcher(cell).matches();
            plain.add(
                    isPlain
                            ? cell
                            : Double.toString(numerals.value(
                                    cell, splitter.separator(), why -> splitter.refusal(line.number(), why))));
        }
        sink.row(line.number(), plain);
    }
}
