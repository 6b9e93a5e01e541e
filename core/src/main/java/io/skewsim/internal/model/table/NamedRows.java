package io.skewsim.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rows of a file whose header is known by its names. A cell is any text, and a number is put in its plain form. */
public final class NamedRows {
    private static final Pattern WHOLE = Pattern.compile("-?\\d++");

    /** Takes the rows. Nothing is said of the cells of a column that only numbers them. */
    public interface Sink {
        /** Empty unless the name is one that a header may have. */
        Optional<String> recognise(String name);

        /** Whether a formula in a cell may have this word. */
        boolean isFormulaName(String word);

        /** Refuses a file that has at least so many rows, if they are too many. */
        void expect(long rows);

        /** Refuses a name that it does not recognise. */
        void header(int line, List<String> names);

        void row(int line, List<String> cells);

        /** Of a line of prose under the rows, which is taken for no row. It may be told more than once. */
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

    /** By its first bytes. */
    public static boolean isParquet(InputStream in) throws IOException {
        return new String(in.readNBytes(4), UTF_8).equals("PAR1");
    }

    public static InvalidInputException unreadable(String file, Exception cause) {
        return new InvalidInputException(file + ": cannot read the cases ("
                + cause.toString().lines().findFirst().orElseThrow() + "); check the path, and give CSV or Parquet");
    }

    /** Counts the lines that are surely rows, which takes a fraction of the time of reading them. */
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

    /** A row whose cells are all parameters looks like a header, and would make titles of the lines above it. */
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
