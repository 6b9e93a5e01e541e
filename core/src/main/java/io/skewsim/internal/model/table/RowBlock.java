package io.skewsim.internal.model.table;

import io.skewsim.internal.model.table.NumericRowScanner.Gap;
import io.skewsim.internal.model.table.NumericRowScanner.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows that make one table. A block goes on over blank lines and comments as long as its x goes on. */
final class RowBlock {
    final List<Row> rows = new ArrayList<>();

    private final Set<Integer> widths = new HashSet<>();

    private RowBlock(Row first) {
        rows.add(first);
        widths.add(first.width());
    }

    /**
     * Groups the rows into blocks in three rounds: adjacent rows of one width, then adjacent rows of any width, and
     * then rows across a gap. The later rounds join blocks only if x keeps its direction, which the earlier ones have
     * made known on both sides.
     */
    static List<RowBlock> allOf(List<Row> rows) {
        List<RowBlock> alike = joined(
                rows.stream().map(RowBlock::new),
                (a, b) -> b.first().gap() == Gap.NONE
                        && a.last().width() == b.first().width());
        List<RowBlock> unbroken =
                joined(alike.stream(), (a, b) -> b.first().gap() == Gap.NONE && a.leadsTo(b) && !a.isCaptionedBy(b));
        return joined(
                unbroken.stream(),
                (a, b) -> b.first().gap() != Gap.HEADER
                        && b.first().gap() != Gap.NONE
                        && a.leadsTo(b)
                        && !Collections.disjoint(a.widths, b.widths)
                        && !a.isCaptionedBy(b));
    }

    private static List<RowBlock> joined(Stream<RowBlock> blocks, BiPredicate<RowBlock, RowBlock> belongTogether) {
        List<RowBlock> joined = new ArrayList<>();
        blocks.forEachOrdered(block -> {
            RowBlock before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (before != null && belongTogether.test(before, block)) {
                before.rows.addAll(block.rows);
                before.widths.addAll(block.widths);
            } else {
                joined.add(block);
            }
        });
        return joined;
    }

    Row first() {
        return rows.get(0);
    }

    Row last() {
        return rows.get(rows.size() - 1);
    }

    /** The sign of the change in x over the block, or 0 or NaN if that is not known. */
    private double direction() {
        return Math.signum(last().roughX() - first().roughX());
    }

    /**
     * Whether x keeps its direction into the next block. A repeated or missing x counts as doing so, so that it is
     * reported as a fault of one table.
     */
    private boolean leadsTo(RowBlock next) {
        double step = Math.signum(next.first().roughX() - last().roughX());
        return !(step * direction() < 0 || step * next.direction() < 0 || direction() * next.direction() < 0);
    }

    /** Whether one of the two is a line of text that begins with a number, as in "11 rows in all". */
    private boolean isCaptionedBy(RowBlock next) {
        return isCaption(this, next.first()) || isCaption(next, last());
    }

    private static boolean isCaption(RowBlock block, Row neighbour) {
        Row row = block.first();
        return block.rows.size() == 1
                && !Numerals.isNumber(row.y())
                && !Numerals.isMissing(row.y())
                && (row.separator() != neighbour.separator() || row.gap() != Gap.NONE || !Numerals.isNumber(row.x()));
    }

    /** The commonest value over the rows. */
    <T> T usual(Function<Row, T> property) {
        return rows.stream()
                .collect(Collectors.groupingBy(property, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The lines of the block, as in "2 to 12". */
    String lines() {
        return first().line() + (rows.size() > 1 ? " to " + last().line() : "");
    }
}
