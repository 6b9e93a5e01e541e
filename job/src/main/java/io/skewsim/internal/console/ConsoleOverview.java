package io.skewsim.internal.console;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.result.tables.SweepOverview;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Prints each quantity of a sweep against what is swept: as a heat map for a grid of two names, and otherwise as rows
 * with error bars.
 */
record ConsoleOverview(SweepOverview overview, PrintWriter out) {
    private static final int MOST_ROWS = 12;
    private static final int MOST_COLUMNS = 6;
    private static final int BAR_WIDTH = 40;
    private static final String SHADES = ".:-=+*#@";

    void print() {
        List<ResultTable.Column> axes = overview.axes();
        // Two parameters that were drawn at random leave their grid nearly empty, so the cases must fill half of it.
        boolean isGrid = axes.size() == 2
                && overview.values(axes.get(0)).size()
                                * overview.values(axes.get(1)).size()
                        <= 2
                                * overview.values(overview.table().column(Sweep.CASE))
                                        .size();
        overview.quantities().forEach((name, rows) -> {
            out.printf("%n%s%n", label(name));
            if (isGrid) {
                printHeatMap(axes.get(0), axes.get(1), rows);
            } else {
                printBars(axes, rows);
            }
        });
        if (!axes.isEmpty()) {
            out.printf("%n%s%n", isGrid ? "At the horizon." : overview.note());
        }
        overview.seeds().ifPresent(seeds -> out.printf("%n%s%n", seeds.describe()));
    }

    private void printBars(List<ResultTable.Column> axes, List<Integer> all) {
        List<Integer> ordered = new ArrayList<>(all);
        if (axes.get(0).type() != ResultTable.Type.TEXT) {
            ordered.sort(Comparator.comparingDouble(axes.get(0)::number));
        }
        List<Integer> rows = some(ordered, MOST_ROWS);
        Interval range = rows.stream()
                .map(row -> new Interval(
                        overview.estimate(row) - overview.margin(row), overview.estimate(row) + overview.margin(row)))
                .reduce(Interval::hull)
                .orElseThrow();
        List<List<String>> columns = new ArrayList<>();
        axes.forEach(axis ->
                columns.add(column(label(axis.name()), rows, row -> label(SweepOverview.value(axis, row)))));
        columns.add(column(ColumnNames.ESTIMATE, rows, overview::shown));
        columns.add(column(
                overview.errors().name(), rows, row -> ResultText.entry(overview.table(), overview.errors(), row)));
        columns.add(column("", rows, row -> bar(row, range)));
        ResultText.sideBySide(columns).forEach(out::println);
        if (rows.size() < all.size()) {
            out.printf("(%d of the cases)%n", rows.size());
        }
    }

    private String bar(int row, Interval range) {
        char[] marks = " ".repeat(BAR_WIDTH).toCharArray();
        double estimate = overview.estimate(row);
        Arrays.fill(
                marks,
                level(estimate - overview.margin(row), range, BAR_WIDTH),
                level(estimate + overview.margin(row), range, BAR_WIDTH) + 1,
                '-');
        marks[level(estimate, range, BAR_WIDTH)] = 'o';
        return "|" + new String(marks) + "|";
    }

    private void printHeatMap(ResultTable.Column down, ResultTable.Column across, List<Integer> rows) {
        Map<List<Object>, Integer> cells = new HashMap<>();
        rows.forEach(row ->
                cells.putIfAbsent(List.of(SweepOverview.value(down, row), SweepOverview.value(across, row)), row));
        Interval range = rows.stream()
                .map(row -> Interval.point(overview.estimate(row)))
                .reduce(Interval::hull)
                .orElseThrow();
        List<Object> lines = some(sorted(down), MOST_ROWS);
        List<List<String>> columns = new ArrayList<>();
        columns.add(column(label(down.name()) + " \\ " + label(across.name()), lines, ConsoleOverview::label));
        for (Object top : some(sorted(across), MOST_COLUMNS)) {
            columns.add(column(
                    label(top) + "   ",
                    lines,
                    side -> Optional.ofNullable(cells.get(List.of(side, top)))
                            .map(row -> overview.shown(row) + " "
                                    + String.valueOf(SHADES.charAt(
                                                    level(overview.estimate(row), range, SHADES.length())))
                                            .repeat(2))
                            .orElse("")));
        }
        ResultText.sideBySide(columns).forEach(out::println);
        out.printf(
                "(%s from low to high; the largest %s is %s)%n",
                SHADES,
                overview.errors().name(),
                show(
                        rows.stream()
                                .mapToDouble(overview.errors()::number)
                                .filter(error -> error >= 0)
                                .reduce(0, Math::max),
                        2));
    }

    private List<Object> sorted(ResultTable.Column axis) {
        return overview.values(axis).stream()
                .sorted(Comparator.comparingDouble(value -> value instanceof Double number ? number : 0))
                .toList();
    }

    private static int level(double value, Interval range, int levels) {
        return range.width() > 0 ? Math.min(levels - 1, (int) (levels * (value - range.lower()) / range.width())) : 0;
    }

    private static String label(Object value) {
        return value instanceof Double number
                ? show(number)
                : Spelling.brief(value.toString()).replaceAll("\\p{Cc}", " ");
    }

    private static <T> List<T> some(List<T> all, int most) {
        return EvenIndices.withEnds(all.size(), most).stream().map(all::get).toList();
    }

    private static <T> List<String> column(String title, List<T> rows, Function<T, String> entry) {
        return ResultText.aligned(
                Stream.concat(Stream.of(title), rows.stream().map(entry)).toList(), false);
    }
}
