package io.skewsim.internal.result.tables;

import io.skewsim.internal.check.Check;
import io.skewsim.internal.check.GoodnessOfFit;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.MethodUsed;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.TableNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/** The two tables that only a sweep has. */
public final class CaseTables {
    /** The overview has at most this many cases. */
    public static final int SHOWN_CASES = 1600;

    /** It has at most this many of the model's expectations for each case. */
    private static final int SHOWN_EXPECTATIONS = 12;

    /** A row of the overview. */
    public record Point(int index, String name, double estimate, double error) implements Serializable {}

    private CaseTables() {}

    /** The row of one case in cases/. */
    public static ResultTable row(Sweep sweep, CaseResult result, boolean checked) {
        ResultTable.Builder<CaseResult> table =
                ResultTable.of(TableNames.CASES, List.of(result)).count(Sweep.CASE, CaseResult::index);
        addSwept(
                table,
                sweep.swept().stream()
                        .filter(swept -> !swept.column().path().matches("seed|method"))
                        .toList(),
                List.of("seed", "method", "failure", "exact", "warning", "p_value", "check"),
                CaseResult::index);
        table.count("seed", row -> sweep.seed(row.index()))
                .text(
                        "method",
                        row -> row.manifest().method().map(MethodUsed::name).orElse(null))
                .text("failure", row -> row.failure().orElse(null))
                .optionalFlag(ColumnNames.EXACT, row -> row.manifest().method().map(MethodUsed::isExact))
                .text("warning", row -> row.warning().orElse(null));
        if (checked) {
            table.real("p_value", row -> row.pValue().orElse(ResultTable.NULL))
                    .text("check", row -> verdict(row, sweep.size()));
        }
        return table.build();
    }

    /** The verdict on one case, with its p-value corrected for the number of cases. */
    private static String verdict(CaseResult result, int cases) {
        if (result.pValue().isEmpty()) {
            return result.failure().isPresent() ? null : Check.Verdict.INCONCLUSIVE.key();
        }
        boolean passed = GoodnessOfFit.worstOf(cases, result.pValue().getAsDouble()) >= Check.LEVEL;
        return (passed ? Check.Verdict.PASSED : Check.Verdict.FAILED).key();
    }

    /**
     * Adds a column for each swept name. If the name is taken, the column gets the whole path of its key. Letter case
     * is ignored in this, as Spark and DuckDB ignore it.
     */
    private static <T> void addSwept(
            ResultTable.Builder<T> table, List<Sweep.Swept> all, List<String> others, ToIntFunction<T> index) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.add(Sweep.CASE);
        taken.addAll(others);
        for (Sweep.Swept swept : all) {
            String name = swept.column().name();
            for (String next = swept.column().path(); !taken.add(name); next += "_") {
                name = next;
            }
            if (swept.column().isNumeric()) {
                table.real(name, row -> swept.number(index.applyAsInt(row)));
            } else {
                table.text(name, row -> swept.text(index.applyAsInt(row)));
            }
        }
    }

    /**
     * A case's rows of the overview, all at its horizon: the mean of X, the expectations, the probability of each exit,
     * and the mean time of each.
     */
    public static List<Point> points(CaseResult result) {
        Map<String, ResultTable> tables = result.results().tables();
        List<Point> points = new ArrayList<>();
        if (result.failure().isPresent()) {
            return points;
        }
        ResultTable moments = tables.get(TableNames.MOMENTS);
        String error = moments.has(ColumnNames.MEAN_SE) ? "se" : "error";
        int last = moments.size() - 1;
        points.add(new Point(
                result.index(),
                "mean of X",
                moments.number(ColumnNames.MEAN, last),
                moments.number("mean_" + error, last)));
        ResultTable means = tables.get(TableNames.EXPECTATIONS);
        List<Integer> rows = means.rowsAt(moments.number(ColumnNames.TIME, last));
        for (int i = 0; i < rows.size(); i++) {
            int row = rows.get(i);
            if (i < SHOWN_EXPECTATIONS || i >= rows.size() - Fate.EXITS.size()) {
                points.add(new Point(
                        result.index(),
                        means.column(ColumnNames.NAME).text(row),
                        means.number(ColumnNames.ESTIMATE, row),
                        means.number(error, row)));
            }
        }
        ResultTable exits = tables.get(TableNames.EXIT_MOMENTS);
        for (int row = 0; exits != null && row < exits.size(); row++) {
            points.add(new Point(
                    result.index(),
                    "mean exit time (" + exits.column(ColumnNames.SIDE).text(row) + ")",
                    exits.number(ColumnNames.MEAN, row),
                    exits.number(ColumnNames.MEAN_SE, row)));
        }
        return points.stream().filter(point -> Double.isFinite(point.estimate)).toList();
    }

    public static ResultTable overview(Sweep sweep, List<Point> points, ResultKind kind) {
        String error = kind == ResultKind.DENSITY ? "error" : "se";
        ResultTable.Builder<Point> table =
                ResultTable.of(TableNames.OVERVIEW, points).count(Sweep.CASE, Point::index);
        addSwept(
                table,
                sweep.swept().stream().filter(swept -> !swept.isSeed()).toList(),
                List.of(ColumnNames.NAME, ColumnNames.ESTIMATE, error),
                Point::index);
        return table.text(ColumnNames.NAME, Point::name)
                .real(ColumnNames.ESTIMATE, Point::estimate)
                .real(error, Point::error)
                .build();
    }
}
