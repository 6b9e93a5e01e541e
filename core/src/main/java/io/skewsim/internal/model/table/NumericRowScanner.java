package io.skewsim.internal.model.table;

import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.parse.Spelling;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks out the lines of a file that are rows of numbers in the columns asked for, and notes what lies between them. */
final class NumericRowScanner {
    /** The limit on the rows of all blocks together. */
    private static final int MOST_ROWS = 4 * TableRows.MAX_ROWS;
    /** A header may stand this many lines above its rows. */
    private static final int MOST_LINES_ABOVE = 50;
    /**
     * The limit on the characters that are tried as a header, which take a few seconds. Each line is charged
     * {@link #COST_OF_A_LINE} more than its length.
     */
    private static final long MOST_TEXT = 30_000_000;

    private static final int COST_OF_A_LINE = 100;
    private static final Pattern SPLIT_DECIMAL = Pattern.compile("-?\\d+,\\d+([eE][-+]?\\d+)?");

    /** A digit that is not part of a name such as K0. */
    private static final Pattern LOOSE_DIGIT = Pattern.compile("(?<![\\p{L}\\p{Nd}_])\\p{Nd}");

    /** What lies between a row and the one before it. If several kinds do, the last in this order counts. */
    enum Gap {
        NONE,
        /** Blank lines and comments, or the same header again. */
        SILENT,
        /** Text that may be a title or a damaged row. */
        TEXT,
        /** Another header. */
        HEADER
    }

    /** The columns that hold from some row on. */
    record Section(TableQuery.Columns columns, Optional<Header> header) {}

    /**
     * A line of numbers, with its two cells that are asked for.
     *
     * @param roughX x with any single mark taken as a decimal mark, which is enough to tell which way x runs
     * @param textLine the first line of text between the row before and this one, or 0 if there is none
     * @param aligned whether it is padded to the fixed columns of the row before
     * @param maySplit whether a decimal comma could have cut one of its two numbers in two
     */
    record Row(
            int line,
            String x,
            String y,
            double roughX,
            Section section,
            Separator separator,
            int width,
            Gap gap,
            int textLine,
            boolean aligned,
            boolean maySplit) {}

    final List<Row> rows = new ArrayList<>();
    /** The header above the longest run of rows, for a message that lists the columns. */
    Optional<Header> likelyHeader = Optional.empty();

    private final TableQuery query;
    private final List<String> names;
    private final boolean tabsAlign;
    /** The lines since the last row that are not blank, the nearest first. */
    private final Deque<TextLines.Line> above = new ArrayDeque<>();

    private boolean blankAbove;
    private Optional<Section> section = Optional.empty();
    private Optional<SplitLine> previous = Optional.empty();
    private Optional<Header> headerOfRun = Optional.empty();
    private long textRead;
    private int run;
    private int longestRun;

    NumericRowScanner(TableQuery query, TextLines lines, boolean tabsAlign) throws IOException {
        this.query = query;
        this.tabsAlign = tabsAlign;
        names = query.names();
        lines.forEach(this::take);
    }

    private void take(TextLines.Line line) {
        if (line.isBlank()) {
            blankAbove = true;
        } else if (line.isComment() || !takesAsRow(line, SplitLine.of(line.text(), previous, tabsAlign))) {
            above.addFirst(line);
            if (above.size() > MOST_LINES_ABOVE) {
                above.removeLast();
            }
        }
    }

    /** Returns false for a line that is text, which may then be the header of a later row. */
    private boolean takesAsRow(TextLines.Line line, SplitLine cells) {
        boolean continues = above.isEmpty() && previous.isPresent();
        boolean mayBeRow = cells.values().stream().anyMatch(Numerals::beginsAsNumber)
                ? continues || cells.width() > 1
                : continues && cells.values().stream().allMatch(Numerals::isMissing);
        if (!mayBeRow || isTheHeader(line, cells)) {
            return false;
        }
        List<Header> headers = headersOf(line, cells);
        Optional<Section> own = continues ? Optional.empty() : sectionUnder(headers);
        Gap gap = gap(headers, cells);
        Optional<Section> current =
                own.filter(found -> found.header.isPresent() || section.isEmpty() || gap.compareTo(Gap.TEXT) >= 0)
                                .isPresent()
                        ? own
                        : section.filter(open -> gap != Gap.HEADER);
        boolean isRow = current.map(found -> isRow(cells, found.columns) || isDamagedRow(cells, found))
                .orElseGet(() -> cells.values().stream()
                                .filter(Numerals::isNumber)
                                .limit(2)
                                .count()
                        == 2);
        if (isRow) {
            current.ifPresent(found -> add(line, cells, found, gap));
            countRun(continues, headers);
            section = current;
            previous = Optional.of(cells);
            above.clear();
            blankAbove = false;
        }
        return isRow;
    }

    /** The lines above a row that could name its columns, the nearest first. */
    private List<Header> headersOf(TextLines.Line line, SplitLine row) {
        textRead += above.stream()
                .mapToLong(text -> text.text().length() + COST_OF_A_LINE)
                .sum();
        if (textRead > MOST_TEXT) {
            throw query.refusal(
                    line.number(),
                    "by here the text between the numbers is over the limit of what is searched for a header;"
                            + " save the table apart");
        }
        return above.stream()
                .flatMap(text -> HeaderSearch.fitting(text, row, names).stream())
                .toList();
    }

    /**
     * Whether a line has all the names asked for. A header with numbers among its names would otherwise pass for a row.
     */
    private boolean isTheHeader(TextLines.Line line, SplitLine cells) {
        return !names.isEmpty()
                && (previous.isEmpty() || !names.stream().allMatch(Numerals::isNumber))
                && names.stream().allMatch(line.text()::contains)
                && query.columns(HeaderSearch.fitting(line, cells, names)).isPresent();
    }

    private Optional<Section> sectionUnder(List<Header> headers) {
        Stream<Optional<Header>> candidates =
                Stream.concat(headers.stream().map(Optional::of), Stream.of(Optional.empty()));
        return candidates
                .flatMap(header -> query.columns(header).map(columns -> new Section(columns, header)).stream())
                .findFirst();
    }

    /** Whether the cell of x is a number, or marks a missing one. */
    private static boolean isRow(SplitLine cells, TableQuery.Columns columns) {
        String x = cells.get(columns.x());
        return Numerals.beginsAsNumber(x)
                || (Numerals.isMissing(x) && (columns.x() < cells.width() || cells.numbers() > 0));
    }

    /** A first or last row whose x is mistyped would pass for a title or a total, and be lost. */
    private boolean isDamagedRow(SplitLine cells, Section within) {
        boolean underHeader = within.header
                .filter(header -> !above.isEmpty() && above.getFirst().number() == header.line())
                .filter(header -> header.width() == cells.width() && !header.isComment())
                .filter(header -> !header.hasNumbers())
                .isPresent();
        return Numerals.isNumber(cells.get(within.columns.y()))
                && (underHeader
                        || LOOSE_DIGIT.matcher(cells.get(within.columns.x())).find());
    }

    private Gap gap(List<Header> headers, SplitLine cells) {
        Optional<List<String>> known = section.flatMap(Section::header).map(Header::names);
        if (above.isEmpty() || headers.stream().anyMatch(header -> known.equals(Optional.of(header.names())))) {
            return blankAbove || !above.isEmpty() ? Gap.SILENT : Gap.NONE;
        }
        boolean headed = headers.stream()
                .anyMatch(header -> header.width() == cells.width()
                        && !header.hasNumbers()
                        && header.names().stream().distinct().count() > 1
                        && !header.isComment());
        if (headed && (blankAbove || cells.separator() != Separator.BLANKS)) {
            return Gap.HEADER;
        }
        boolean likeAHeader = blankAbove && headers.stream().anyMatch(header -> header.width() == cells.width());
        return likeAHeader || !above.stream().allMatch(TextLines.Line::isComment) ? Gap.TEXT : Gap.SILENT;
    }

    private void add(TextLines.Line line, SplitLine cells, Section within, Gap gap) {
        if (rows.size() == MOST_ROWS) {
            throw query.refusal(line.number(), TableRows.TOO_MANY);
        }
        TableQuery.Columns columns = within.columns;
        boolean ragged =
                previous.filter(row -> row.widthOfData() != cells.widthOfData()).isPresent();
        String x = Spelling.brief(cells.get(columns.x()));
        rows.add(new Row(
                line.number(),
                x,
                Spelling.brief(cells.get(columns.y())),
                Numerals.roughly(x),
                within,
                cells.separator(),
                cells.widthOfData(),
                gap,
                above.isEmpty() ? 0 : above.getLast().number(),
                cells.separator() == Separator.BLANKS
                        && previous.isPresent()
                        && (ragged || rows.isEmpty() || rows.get(rows.size() - 1).aligned)
                        && cells.isAlignedWith(previous.get(), columns.last() + 1),
                cells.separator() == Separator.COMMA
                        && IntStream.rangeClosed(0, columns.last())
                                .anyMatch(i -> SPLIT_DECIMAL
                                        .matcher(cells.get(i) + "," + cells.get(i + 1))
                                        .matches())));
    }

    private void countRun(boolean continues, List<Header> headers) {
        if (!continues) {
            run = 0;
            headerOfRun = headers.stream()
                    .filter(header -> header.names().stream()
                            .anyMatch(name -> !name.isEmpty() && Character.isLetter(name.charAt(0))))
                    .findFirst();
        }
        if (++run > longestRun && headerOfRun.isPresent()) {
            longestRun = run;
            likelyHeader = headerOfRun;
        }
    }
}
