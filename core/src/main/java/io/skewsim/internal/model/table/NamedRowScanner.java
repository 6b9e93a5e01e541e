package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One pass over the lines under the header of a file of cases. It refuses a line that may be a row, and never skips
 * one.
 */
final class NamedRowScanner implements Consumer<TextLines.Line> {
    private static final String MISSING_ROW =
            "this row is empty, and rows follow it, so it may be a case whose values are missing; fill it in, or remove it";

    private final RowSplitter splitter;
    private final Header header;
    private final NamedRows.Sink sink;
    private final BiConsumer<TextLines.Line, List<String>> action;
    private final List<String> names;
    private final boolean oneColumn;
    private boolean hasRow;
    private boolean onlyNumbers = true;
    private boolean labelsAreNumbers;

    /**
     * The refusal to throw if another row comes. It names the first line since the last row that may be a lost case.
     */
    private Optional<InvalidInputException> gap = Optional.empty();

    private int emptyLines;

    private int emptyLinesAboveFirstRow;

    /** Whether a comment or the header again stands since the last row, as between two groups of rows. */
    private boolean afterGroupBreak;

    NamedRowScanner(RowSplitter splitter, NamedRows.Sink sink, BiConsumer<TextLines.Line, List<String>> action) {
        this.splitter = splitter;
        this.action = action;
        header = splitter.header();
        this.sink = sink;
        names = splitter.names();
        oneColumn = header.width() == 1;
    }

    @Override
    public void accept(TextLines.Line line) {
        if (line.number() <= header.line()) {
            return;
        }
        if (line.isBlank()) {
            takeBlank(line);
        } else if (RemarkDetector.isComment(line)) {
            afterGroupBreak = true;
        } else if (!RemarkDetector.isRule(line)) {
            takeText(line);
        } else if (oneColumn && hasRow) {
            noteGap(line, MISSING_ROW);
        }
    }

    /**
     * pandas writes a missing value as "" in a file of one column, and as bare separators in a file of several. A
     * spreadsheet may also end with lines of bare separators, so those are refused only if a row follows.
     */
    private void takeBlank(TextLines.Line line) {
        if (oneColumn && line.text().contains("\"")) {
            throw splitter.missing(line.number(), names.get(0));
        }
        emptyLines += line.text().isEmpty() ? 1 : 0;
        if (line.text().chars().anyMatch(c -> RowSplitter.isMark(c) || (c == '\t' && !oneColumn))) {
            noteGap(line, MISSING_ROW);
        }
    }

    private void noteGap(TextLines.Line line, String causeAndCure) {
        gap = gap.or(() -> Optional.of(splitter.refusal(line.number(), causeAndCure)));
    }

    private void takeText(TextLines.Line line) {
        String text = RemarkDetector.withoutComment(line.text());
        Optional<List<String>> fitting = splitter.split(text);
        if ((fitting.isEmpty() || names.size() == 1)
                && hasRow
                && onlyNumbers
                && RemarkDetector.isFooter(text, sink::isFormulaName)) {
            if (!RemarkDetector.isCount(text)) {
                sink.footer(line.number(), text.strip());
            }
            noteGap(line, "this line is no row, and rows follow it; mend or remove it");
            return;
        }
        List<String> cells = fitting.orElseThrow(
                () -> splitter.refusal(
                        line.number(),
                        "the row does not have a cell for each of " + header.listing()
                                + "; fill it in, quote a formula that has spaces or commas, and write a decimal comma as a point"));

        if (cells.equals(names)) { // as where two files were joined
            afterGroupBreak = true;
        } else if (hasRow || !isUnits(line, cells)) {
            requireNoGap(line);
            requireNoTotal(line, text);
            action.accept(line, cells);
            hasRow = true;
            onlyNumbers = onlyNumbers && cells.stream().allMatch(Numerals::isNumber);
            afterGroupBreak = false;
        }
        emptyLines = 0;
    }

    /**
     * Most programs write a missing value in a file of one column as an empty line. Such a line is refused, unless all
     * rows are spaced alike or it stands between two groups of rows.
     */
    private void requireNoGap(TextLines.Line row) {
        if (gap.isPresent()) {
            throw gap.get();
        }
        if (!hasRow) {
            emptyLinesAboveFirstRow = emptyLines;
        } else if (oneColumn && emptyLines != emptyLinesAboveFirstRow && !afterGroupBreak) {
            int line = emptyLines > emptyLinesAboveFirstRow ? row.number() - 1 : header.line() + 1;
            throw splitter.refusal(line, MISSING_ROW);
        }
    }

    /** A first column with no name is not read, so a total that is labelled there would pass for a case. */
    private void requireNoTotal(TextLines.Line line, String text) {
        if (header.names().get(0).isEmpty()) {
            String label = splitter.separator().split(text).get(0);
            if (labelsAreNumbers && RemarkDetector.isTotal(label)) {
                throw splitter.refusal(
                        line.number(),
                        "the row \"" + label + "\" may be no case; remove it, or number it like the others");
            }
            labelsAreNumbers = Numerals.isNumber(label) || label.isEmpty();
        }
    }

    private boolean isUnits(TextLines.Line line, List<String> cells) {
        List<UnitDetector.Reading> readings = cells.stream()
                .map(cell -> UnitDetector.of(cell, sink::isFormulaName))
                .toList();
        if (readings.stream().allMatch(UnitDetector.Reading.EITHER::equals)) {
            throw splitter.refusal(
                    line.number(),
                    "this row may hold units or formulas; remove the row if they are units, and else the brackets");
        }
        return !readings.contains(UnitDetector.Reading.VALUE);
    }
}
