package io.skewsim.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a file whose header is known by its names. A cell is any text, and a number is put in its plain form. */
public final class Records {
    private static final Pattern WHOLE = Pattern.compile("-?\\d++");

    private static final Pattern REMARK =
            Pattern.compile("\\p{L}{2} (?!and |or )\\p{L}{2,}(?<! and| or)\\b|\\p{L}:|^\\d+ rows");

    private static final Pattern RULE = Pattern.compile("\\s*+[-=`]{3}[-=`\\s]*+");

    /** In a row under the header. A list has a comma or a number first. */
    private static final Pattern UNIT = Pattern.compile("[(\\[](-|%|(1/)?\\p{L}[^,()]*)[)\\]]");

    /** Titles and remarks may take this many lines above the header. */
    private static final int MOST_LINES_ABOVE = 1000;

    /** Takes the rows. Nothing is said of the cells of a column that only numbers them. */
    public interface Sink {
        /** Empty unless the name is one that a header may have. */
        Optional<String> recognise(String name);

        /** Refuses a name that it does not recognise. */
        void header(int line, List<String> names);

        void row(int line, List<String> cells);
    }

    private final String file;
    private final Sink sink;
    private final Numerals numerals = new Numerals();
    private Header header = new Header(0, List.of());
    private String headerText = "";
    private double likeness = -1;
    private boolean settled;
    private int linesAbove;
    private Optional<Separator> separator = Optional.empty();
    private boolean onlyNumbers = true;

    /** Text after the last row so far. */
    private Optional<Lines.Line> footer = Optional.empty();

    private Records(String file, Sink sink) {
        this.file = file;
        this.sink = sink;
    }

    public static void read(String file, InputStream in, Sink sink) throws IOException {
        Lines lines = new Lines(file, in);
        Records records = new Records(file, sink);
        lines.forEach(records::weighAsHeader);
        if (records.header.names().isEmpty()) {
            throw new InvalidInputException(file + ": it is empty; give a header of names, and a row for each case");
        }
        sink.header(records.header.line(), records.named(records.header.names()));
        records.forEachRow(lines, (line, cells) -> records.see(cells));
        records.footer = Optional.empty();
        records.forEachRow(lines, records::deliver);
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
    private void weighAsHeader(Lines.Line line) {
        if (settled || line.isBlank()) {
            return;
        }
        String text = Cells.withoutComment(Header.withoutMark(line));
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

    /** Without the first column if it has no name. */
    private List<String> named(List<String> cells) {
        return IntStream.range(0, header.names().size())
                .filter(column -> !header.names().get(column).isEmpty())
                .mapToObj(cells::get)
                .toList();
    }

    private void forEachRow(Lines lines, BiConsumer<Lines.Line, List<String>> action) throws IOException {
        List<String> names = named(header.names());
        lines.forEach(line -> {
            if (line.number() > header.line()
                    && !line.isBlank()
                    && !line.isComment()
                    && !RULE.matcher(line.text()).matches()) {
                cellsOf(line)
                        .filter(cells -> !cells.equals(names)) // as where two files were joined
                        .filter(cells -> line.number() > header.line() + 1
                                || !cells.stream().allMatch(UNIT.asMatchPredicate()))
                        .ifPresent(cells -> action.accept(line, cells));
            }
        });
    }

    /** Empty for a remark under a table of numbers. */
    private Optional<List<String>> cellsOf(Lines.Line line) {
        String text = Cells.withoutComment(line.text());
        Optional<Map.Entry<Separator, List<String>>> fitting = separator
                .map(known -> known == Separator.TAB ? Stream.of(known, Separator.BLANKS) : Stream.of(known))
                .orElseGet(() -> Separator.ALL.stream()
                        .sorted(Comparator.comparing(
                                candidate -> !candidate.split(headerText).equals(header.names()))))
                .flatMap(candidate -> fit(text, candidate).map(cells -> Map.entry(candidate, cells)).stream())
                .findFirst();
        if (fitting.isEmpty() && !(separator.isPresent() && onlyNumbers && isRemark(text))) {
            throw refusal(
                    line,
                    "the row does not have a cell for each of " + header.listing()
                            + "; fill it in, quote a formula that has spaces or commas, and write a decimal comma as a point");
        }
        if (fitting.isEmpty() || (separator.isPresent() && onlyNumbers && names() == 1 && isRemark(text))) {
            footer = footer.or(() -> Optional.of(line));
            return Optional.empty();
        }
        if (footer.isPresent()) {
            throw refusal(footer.get(), "this line is no row, and rows follow it; mend or remove it");
        }
        separator = separator.or(() -> fitting.map(Map.Entry::getKey));
        return fitting.map(Map.Entry::getValue);
    }

    private int names() {
        return (int) header.names().stream().filter(name -> !name.isEmpty()).count();
    }

    /** Two words in a row, or a word and a colon, are in no formula and no list of numbers. */
    private static boolean isRemark(String text) {
        return REMARK.matcher(text).find();
    }

    private Optional<List<String>> fit(String text, Separator candidate) {
        List<String> cells = candidate.split(text);
        if (Header.hasRowNames(new Cells(text, candidate, cells), header.names())) {
            cells = cells.subList(1, cells.size());
        }
        List<String> names = header.names();
        for (int column = 1; column < Math.max(cells.size(), names.size()); column++) {
            boolean hasName = column < names.size() && !names.get(column).isEmpty();
            if (hasName
                    ? column >= cells.size()
                    : column < cells.size() && !cells.get(column).isEmpty()) {
                return Optional.empty();
            }
        }
        boolean miscut = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .anyMatch(cell -> isMark(cell.charAt(cell.length() - 1))
                        || (candidate == Separator.BLANKS && isMark(cell.charAt(0))));
        return miscut ? Optional.empty() : Optional.of(named(cells));
    }

    private static boolean isMark(char c) {
        return c == ',' || c == ';';
    }

    private void see(List<String> cells) {
        for (String cell : cells) {
            if (Numerals.isNumber(cell)) {
                numerals.see(cell);
            } else {
                onlyNumbers = false;
            }
        }
    }

    private void deliver(Lines.Line line, List<String> cells) {
        List<String> plain = new ArrayList<>(cells.size());
        for (String cell : cells) {
            boolean isNumber = Numerals.isNumber(cell);
            if (!isNumber && Numerals.isMissing(cell) && !cell.matches("(?i)\\+?inf(inity)?")) {
                throw refusal(
                        line, named(header.names()).get(plain.size()) + " is missing; fill it in, or remove the row");
            }
            boolean isPlain = !isNumber || WHOLE.matcher(cell).matches();
            plain.add(
                    isPlain
                            ? cell
                            : Double.toString(
                                    numerals.value(cell, separator.orElseThrow(), why -> refusal(line, why))));
        }
        sink.row(line.number(), plain);
    }

    private InvalidInputException refusal(Lines.Line line, String causeAndCure) {
        return new InvalidInputException(file + ":" + line.number() + ": " + causeAndCure);
    }
}
