package io.skewsim.internal.result;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.formula.parse.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a reader must know before believing a table, in the words that the console and the report share. */
public final class Cautions {
    static final String WARNING = "WARNING: ";

    private static final int MOST_NAMES = 6;

    private Cautions() {}

    /** The warnings to print. Each is a reason to distrust a number. */
    public static List<String> warnings(Results results) {
        List<String> warnings = new ArrayList<>();
        flagged(results, column -> column.name().endsWith(ColumnNames.RELIABLE), value -> value == 0)
                .ifPresent(names -> warnings.add("unreliable standard error: " + names
                        + ". It rests on a few draws, as under a heavy tail or for a rare event, and the estimate may be"
                        + " off by far more. The quantiles are not affected"));
        flagged(results, column -> column.name().endsWith("error"), Double::isInfinite)
                .ifPresent(
                        names -> warnings.add(
                                "no bound on the error: " + names
                                        + ". The true value may be infinite: a heavy tail reaches beyond the solver's widest range, or it has run out of work"));
        warnings.addAll(results.manifest().cautions());
        results.manifest().check().ifPresent(check -> warnings.addAll(check.cautions()));
        return warnings.stream().map(warning -> WARNING + warning).toList();
    }

    /**
     * A note that explains a standard error of 0, if some expectation has one because all draws gave the same value.
     */
    public static Optional<String> unseen(Results results) {
        ResultTable table = results.tables().get(TableNames.EXPECTATIONS);
        if (table == null || !table.has(ColumnNames.UNSEEN_BOUND)) {
            return Optional.empty();
        }
        return table.rows().stream()
                .filter(row -> !table.column(ColumnNames.UNSEEN_BOUND).isNull(row))
                .findFirst()
                .map(row -> ColumnNames.UNSEEN_BOUND
                        + ": where every draw gave the same value, the standard error of 0 says nothing;"
                        + " with 95% confidence, another value has a probability of at most "
                        + show(table.number(ColumnNames.UNSEEN_BOUND, row), 3));
    }

    /**
     * Whether to show a column to people. One that is all null, or whose reliability flags are all true, is left out.
     */
    public static boolean isWorthShowing(ResultTable.Column column, List<Integer> rows) {
        return rows.stream()
                .anyMatch(row -> !column.isNull(row)
                        && (!column.name().endsWith(ColumnNames.RELIABLE) || column.number(row) == 0));
    }

    /**
     * Names the quantities that have a bad value in a column of this kind. In a table of several times, each comes with
     * the first time at which it does.
     */
    private static Optional<String> flagged(
            Results results, Predicate<ResultTable.Column> kind, DoublePredicate isBad) {
        Map<String, String> found = new LinkedHashMap<>();
        // An overview only repeats estimates of a sweep's cases, each of which has its own warnings.
        for (ResultTable table : results.tables().values().stream()
                .filter(any -> !any.name().equals(TableNames.OVERVIEW))
                .toList()) {
            for (ResultTable.Column column :
                    table.columns().stream().filter(kind).toList()) {
                boolean timed = table.has(ColumnNames.TIME) && table.times().size() > 1;
                for (int row = 0; row < table.size(); row++) {
                    if (isBad.test(column.number(row))) {
                        String name = table.has(ColumnNames.NAME)
                                ? Spelling.brief(table.column(ColumnNames.NAME).text(row))
                                : column.name()
                                                .replaceFirst("_(se" + ColumnNames.RELIABLE + "|error)$", "")
                                                .replace('_', ' ')
                                        + (table.has(ColumnNames.SIDE)
                                                ? " of the exit time ("
                                                        + table.column(ColumnNames.SIDE)
                                                                .text(row) + ")"
                                                : "");
                        found.putIfAbsent(
                                name,
                                name
                                        + (timed
                                                ? " (first at time " + show(table.number(ColumnNames.TIME, row)) + ")"
                                                : ""));
                    }
                }
            }
        }
        String names = found.values().stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return Optional.of(found.size() > MOST_NAMES ? names + " and " + (found.size() - MOST_NAMES) + " more" : names)
                .filter(text -> !text.isEmpty());
    }
}
