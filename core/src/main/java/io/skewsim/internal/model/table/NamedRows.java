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

    /** Titles and remarks may take this many lines above the header. */
    private static final int MOST_LINES_ABOVE = 1000;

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
    private Header header = new Header(0, List.of());
    private String headerText = "";
    private double likeness = -1;
    private boolean settled;
    private int linesAbove;

    private NamedRows(Sink sink) {
        this.sink = sink;
    }

    public static void read(String file, InputStream in, Sink sink) throws IOException {
        TextLines lines = new TextLines(file, in);
        NamedRows reader = new NamedRows(sink);
        lines.forEach(reader::weighAsHeader);
        if (reader.header.names().isEmpty()) {
            throw new InvalidInputException(file + ": it is empty; give a header of names, and a row for each case");
        }
        RowSplitter splitter = new RowSplitter(file, reader.header, reader.headerText);
        sink.header(reader.header.line(), splitter.names());
        reader.survey(splitter, lines);
        lines.forEach(new NamedRowScanner(
                splitter,
                sink,
                (line, cells) -> cells.stream().filter(Numerals::isNumber).forEach(reader.numerals::see)));
        lines.forEach(new NamedRowScanner(splitter, sink, (line, cells) -> reader.deliver(splitter, line, cells)));
    }

    /** By its first bytes. */
    public static boolean isParquet(InputStream in) throws IOException {
        return new String(in.readNBytes(4), UTF_8).equals("PAR1");
    }

    public static InvalidInputException unreadable(String file, Exception cause) {
        return new InvalidInputException(file + ": cannot read the cases ("
                + cause.toString().lines().findFirst().orElseThrow() + "); check the path, and give CSV or Parquet");
    }

    /** The header is the first line that has only known names; a comment, only if no other line has any. */
    private void weighAsHeader(TextLines.Line line) {
        if (settled || line.isBlank()) {
            return;
        }
        String text = SplitLine.withoutComment(Header.withoutMark(line));
        for (List<String> reading : Header.readings(text, Separator.COMMA, List.of())) {
            List<String> names = reading.stream().map(Separator::bare).toList();
            long given = names.stream().filter(name -> !name.isEmpty()).count();
            long known = names.stream()
                    .flatMap(name -> sink.recognise(name).stream())
                    .count();
            boolean whole = known == given && known > 0;
            double weight =
                    line.isComment() ? (whole ? 1.5 : 0) : whole ? 3 : 1 + Math.min(0.9, known / 2.0 + given / 1e3);
            boolean winsATie = whole && (line.number() > header.line() || given > names());
            if (weight > likeness || (weight == likeness && winsATie)) {
                headerText = text;
                header = new Header(line.number(), names);
                likeness = weight;
            }
        }
        settled = likeness == 3 || ++linesAbove == MOST_LINES_ABOVE;
    }

    /** Counts the lines that are surely rows, which takes a fraction of the time of reading them. */
    private void survey(RowSplitter splitter, TextLines lines) throws IOException {
        long[] rows = {0};
        lines.forEach(line -> {
            if (line.number() < header.line()) {
                requireNoRowAbove(splitter, line);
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
                && !text.contains(headerText)
                && !text.matches("\\W*[(\\[].*")
                && !RemarkDetector.isFooter(text, sink::isFormulaName);
    }

    /** A row whose cells are all parameters looks like a header, and would make titles of the lines above it. */
    private void requireNoRowAbove(RowSplitter splitter, TextLines.Line line) {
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

    private int names() {
        return (int) header.names().stream().filter(name -> !name.isEmpty()).count();
    }

    private void deliver(RowSplitter splitter, TextLines.Line line, List<String> cells) {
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
