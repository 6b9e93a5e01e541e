package io.skewsim.internal.result.tables;

import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.summary.Observables;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the times in a table on the model's clock. The tally and the solver count them from the start. */
public final class ClockTimes {
    /** The columns that hold times, by table. Any other table has them in {@code time}. */
    private static final Map<String, Set<String>> COLUMNS = Map.of(
            TableNames.EXITS, Set.of(ColumnNames.LOWER, ColumnNames.UPPER),
            TableNames.EXIT_MOMENTS, Set.of(ColumnNames.MEAN, ColumnNames.MIN, ColumnNames.MAX),
            TableNames.EXIT_QUANTILES, Set.of(ColumnNames.VALUE, ColumnNames.LOWER, ColumnNames.UPPER));

    private ClockTimes() {}

    public static List<ResultTable> of(List<ResultTable> tables, Timeline timeline) {
        return timeline.start() == 0
                ? tables
                : tables.stream().map(table -> of(table, timeline)).toList();
    }

    private static ResultTable of(ResultTable table, Timeline timeline) {
        Set<String> times = COLUMNS.getOrDefault(table.name(), Set.of(ColumnNames.TIME));
        return table.mapped(
                (column, row) -> times.contains(column)
                        || (column.equals(ColumnNames.ESTIMATE)
                                && table.column(ColumnNames.NAME).text(row).equals(Observables.TIME_ALIVE)),
                timeline::readingAfter);
    }
}
