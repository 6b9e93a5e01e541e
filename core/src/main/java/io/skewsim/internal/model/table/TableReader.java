package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.table.NumericRowScanner.Row;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the block of a file that a query means, and refuses whatever in it could be read in two ways. */
final class TableReader {
    private static final int MOST_LISTED = 3;

    private final TableQuery query;
    private final List<RowBlock> blocks;
    private final RowBlock block;
    private final NumericRowScanner.Section section;
    private final Separator separator;
    private final int width;

    private TableReader(TableQuery query, NumericRowScanner scanner) {
        this.query = query;
        blocks = RowBlock.allOf(scanner.rows);
        block = chosen(scanner);
        section = block.first().section();
        separator = block.usual(Row::separator);
        width = block.usual(Row::width);
    }

    static TableRows read(TableQuery query, InputStream in) throws IOException {
        TextLines lines = new TextLines(query.file(), in);
        TableReader reader = new TableReader(query, new NumericRowScanner(query, lines, false));
        return reader.mayBePaddedWithTabs() ? reader.unpadded(lines).rows() : reader.rows();
    }

    /** Tabs may line columns up, and then two in a row hold no empty cell. */
    private boolean mayBePaddedWithTabs() {
        return separator == Separator.TAB
                && block.rows.stream()
                        .anyMatch(row -> row.width() != width
                                || row.x().isEmpty()
                                || row.y().isEmpty());
    }

    /**
     * Reads the file again with a run of tabs as one separator. It keeps that reading if all rows then have one width,
     * and neither a row nor the header is lost.
     */
    private TableReader unpadded(TextLines lines) throws IOException {
        try {
            TableReader other = new TableReader(query, new NumericRowScanner(query, lines, true));
            boolean even = other.block.rows.stream().allMatch(row -> row.width() == other.width)
                    && other.block.rows.size() >= block.rows.size()
                    && (section.header().isEmpty() || other.section.header().isPresent());
            return even ? other : this;
        } catch (InvalidInputException e) {
            return this;
        }
    }

    private RowBlock chosen(NumericRowScanner scanner) {
        List<RowBlock> named = blocks.stream()
                .filter(candidate -> query.names().isEmpty() || isHeaded(candidate))
                .sorted(Comparator.comparingInt(candidate -> -candidate.rows.size()))
                .toList();
        if (named.isEmpty()) {
            throw new InvalidInputException(query.file() + ": " + absence(scanner.likelyHeader));
        }
        if (named.size() > 1
                && named.get(1).rows.size() == named.get(0).rows.size()
                && named.get(0).rows.size() > 1) {
            throw refusal(
                    named.get(1).first(),
                    "the blocks on lines " + named.get(0).lines() + " and "
                            + named.get(1).lines()
                            + " are as long as each other; keep one, or name columns that only one has");
        }
        return named.get(0);
    }

    /** Whether the header with the names stands above this block, and no other block between. */
    private boolean isHeaded(RowBlock candidate) {
        Row first = candidate.first();
        return first.textLine() > 0 && first.section().header().orElseThrow().line() >= first.textLine();
    }

    private String absence(Optional<Header> likely) {
        if (query.names().isEmpty()) {
            return "it has no rows of numbers in those columns; check the path and the columns";
        }
        String missing = query.names().stream()
                .filter(name -> likely.stream().allMatch(header -> header.columnsNamed(name).length == 0))
                .findFirst()
                .orElse(query.names().get(0));
        return "no column is called \"" + Spelling.brief(missing) + "\"; "
                + likely.flatMap(header -> Spelling.nearest(missing, header.names()))
                        .map(near -> "did you mean \"" + near + "\"? ")
                        .orElse("")
                + likely.map(header -> "line " + header.line() + " has " + header.listing() + ". Give one of these, or")
                        .orElse("no header fits its rows, so give")
                + " the column's number from 1";
    }

    private TableRows rows() {
        if (block.rows.size() > TableRows.MAX_ROWS) {
            throw refusal(block.rows.get(TableRows.MAX_ROWS), TableRows.TOO_MANY);
        }
        requireColumns();
        for (int i = 0; i < block.rows.size(); i++) {
            requireWhole(block.rows.get(i), i == 0);
        }
        Numerals numerals = new Numerals();
        block.rows.stream().flatMap(row -> Stream.of(row.x(), row.y())).forEach(numerals::see);
        return TableRows.of(
                block.rows.stream()
                        .map(row -> new TableRows.Row(
                                value(numerals, row, row.x()), value(numerals, row, row.y()), row.line()))
                        .toList(),
                new TableRows.Origin(
                        query.file(),
                        reading(),
                        name(section.columns().x()),
                        name(section.columns().y())));
    }

    private void requireColumns() {
        TableQuery.Columns columns = section.columns();
        if (block.rows.stream()
                .allMatch(row -> row.width() <= columns.last() && row.y().isEmpty())) {
            throw refusal(
                    block.first(),
                    "there is no column " + (columns.last() + 1) + ", but only " + width
                            + section.header()
                                    .map(header -> ": " + header.listing())
                                    .orElse("") + "; choose among them");
        }
        if (columns.x() == columns.y()) {
            throw refusal(block.first(), "x and y are both " + name(columns.x()) + "; give both, as two columns");
        }
        boolean indexed = section.header()
                .filter(header -> header.names().get(0).isEmpty())
                .isPresent();
        if (query.x().isEmpty() && indexed && width > 2) {
            throw refusal(
                    block.first(),
                    "the first column has no name, and may only number the rows; choose x and y from "
                            + section.header().get().listing());
        }
    }

    private void requireWhole(Row row, boolean isFirst) {
        if (!isFirst && row.gap() == NumericRowScanner.Gap.TEXT) {
            throw query.refusal(
                    row.textLine(),
                    "this line is no row of numbers, and the rows after it may or may not belong to the table;"
                            + " mend or remove it, or remove those rows");
        }
        requireNumber(row, row.x(), section.columns().x());
        requireNumber(row, row.y(), section.columns().y());
        if ((row.separator() == Separator.COMMA) != (separator == Separator.COMMA)) {
            throw refusal(row, "a cell is missing, or the row has another separator than the rest; mend it");
        }
        if (separator == Separator.BLANKS && row.width() != width && !row.aligned()) {
            throw refusal(
                    row,
                    "the row has " + row.width() + " cells and most have " + width
                            + ", and blanks do not show which is missing; write NaN in each gap");
        }
        int expected = section.header().map(Header::width).orElse(width);
        if (row.maySplit() && row.width() > expected) {
            throw refusal(
                    row,
                    "the row has " + row.width() + " cells for " + expected
                            + " columns; write a decimal comma as a point, or part the cells with semicolons");
        }
    }

    private void requireNumber(Row row, String cell, int column) {
        if (Numerals.isBracketed(cell)) {
            throw refusal(row, name(column) + ": " + Numerals.bracketed(cell));
        }
        if (!Numerals.isNumber(cell)) {
            throw refusal(
                    row,
                    name(column) + (cell.isEmpty() ? " is missing" : " is \"" + cell + "\", which is no number")
                            + "; fill it in, or remove the row");
        }
    }

    private double value(Numerals numerals, Row row, String cell) {
        return numerals.value(cell, separator, causeAndCure -> refusal(row, causeAndCure));
    }

    private String name(int column) {
        return section.header()
                .filter(header ->
                        column < header.width() && !header.names().get(column).isEmpty())
                .map(header -> '"' + Spelling.brief(header.names().get(column)) + "\" (column " + (column + 1) + ")")
                .orElse("column " + (column + 1));
    }

    /** Which lines were read, and which other blocks of numbers were not. */
    private String reading() {
        List<String> others = blocks.stream()
                .filter(other ->
                        !other.equals(block) && other.rows.stream().anyMatch(row -> Numerals.isNumber(row.y())))
                .map(RowBlock::lines)
                .toList();
        return "lines " + block.lines()
                + (others.isEmpty()
                        ? ""
                        : ", and not the numbers on lines "
                                + others.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                                + (others.size() > MOST_LISTED ? ", ..." : ""));
    }

    private InvalidInputException refusal(Row row, String causeAndCure) {
        return query.refusal(row.line(), causeAndCure);
    }
}
