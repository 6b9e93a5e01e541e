package io.skewsim.internal.formula;

import io.skewsim.internal.numeric.NumberText;
import java.util.Comparator;
import java.util.stream.Collectors;

/** The piece of a table that a formula reads at some x. */
public record TablePiece(Interpolant table, int piece) {
    public boolean isBeyondTheRows() {
        return piece == 0 || piece == table.rows().size();
    }

    /** The rows behind a formula's value at x, in brackets; empty if it has no table. */
    public static String rowsBehind(Formula formula, double x) {
        String rows = formula.readingsAt(x).stream()
                .map(TablePiece::describe)
                .distinct()
                .collect(Collectors.joining(", and "));
        return rows.isEmpty() ? "" : " (" + rows + ")";
    }

    /** Names the row with the lesser value, of those that the piece lies between. */
    private String describe() {
        TableRows.Row row = table.rowsOf(piece).stream()
                .min(Comparator.comparingDouble(TableRows.Row::y))
                .orElseThrow();
        return "the table " + table.name() + " has " + NumberText.exact(row.y()) + " at "
                + table.rows().origin().place(row.number());
    }
}
