package io.skewsim.internal.console;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.result.Cautions;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.result.tables.SweepOverview;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the results for a reader at the console. */
public record ConsoleSummary(Results results, PrintWriter out) {
    private static final int MOST_ROWS = 24;
    private static final List<Double> SHOWN_LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);
    private static final int BARS = 20;
    private static final int BAR_WIDTH = 48;
    private static final double HIDDEN_TAIL = 5e-4;

    public void print() {
        out.println(ResultText.headline(results));
        if (results.isSweep()) {
            new ConsoleOverview(new SweepOverview(results), out).print();
        }
        ResultText.tables(results, TableNames.COMPARISON, TableNames.MOMENTS, TableNames.EXPECTATIONS)
                .forEach(this::printTable);
        Cautions.unseen(results).ifPresent(out::println);
        if (results.tables().containsKey(TableNames.EXIT_MOMENTS)) {
            out.printf("%nthe exit time, of the paths that took each exit:");
            printTable(results.tables().get(TableNames.EXIT_MOMENTS));
            printExitQuantiles(results.tables().get(TableNames.EXIT_QUANTILES));
        }
        if (results.tables().containsKey(TableNames.HISTOGRAM)) {
            printHistogram(results.tables().get(TableNames.HISTOGRAM));
        }
        ResultText.verdict(results).ifPresent(verdict -> out.printf("%n%s%n", verdict));
        Cautions.warnings(results).forEach(warning -> out.printf("%n%s%n", warning));
    }

    private void printTable(ResultTable table) {
        List<Integer> rows = EvenIndices.of(table.size(), MOST_ROWS);
        List<List<String>> columns = new ArrayList<>();
        for (ResultTable.Column column : table.columns()) {
            List<String> entries = new ArrayList<>(List.of(column.name()));
            rows.forEach(row -> entries.add(ResultText.entry(table, column, row)));
            if (!column.name().equals(ColumnNames.COUNT) && Cautions.isWorthShowing(column, rows)) {
                columns.add(ResultText.aligned(entries, column.type() == ResultTable.Type.TEXT));
            }
        }
        out.println();
        ResultText.sideBySide(columns).forEach(out::println);
        if (rows.size() < table.size()) {
            out.printf(
                    Locale.ROOT,
                    "(%d of the %,d rows of %s/)%n",
                    rows.size(),
                    table.size(),
                    table.name().equals(ResultText.LIVE_MOMENTS) ? TableNames.MOMENTS : table.name());
        }
    }

    private void printExitQuantiles(ResultTable table) {
        table.rows().stream()
                .filter(row -> SHOWN_LEVELS.contains(table.number(ColumnNames.P, row)))
                .collect(Collectors.groupingBy(
                        table.column(ColumnNames.SIDE)::text,
                        LinkedHashMap::new,
                        Collectors.mapping(
                                row -> show(100 * table.number(ColumnNames.P, row)) + "% by "
                                        + ResultText.entry(table, table.column(ColumnNames.VALUE), row),
                                Collectors.joining(", "))))
                .forEach((side, quantiles) -> out.println(side + ": " + quantiles));
    }

    private record Bar(double lower, double upper, double density) {}

    private void printHistogram(ResultTable table) {
        List<Bar> bars = bars(table);
        if (bars.isEmpty()) {
            return;
        }
        double tallest = bars.stream().mapToDouble(Bar::density).max().orElseThrow();
        out.printf("%ndensity at time %s%n", show(results.manifest().model().horizon()));
        for (Bar bar : bars) {
            double resolution = (bar.upper - bar.lower) / 100;
            out.printf(
                    "%10s .. %-10s %-10s %s%n",
                    show(bar.lower, ResultText.digitsFor(bar.lower, resolution)),
                    show(bar.upper, ResultText.digitsFor(bar.upper, resolution)),
                    show(bar.density, 3),
                    "#".repeat((int) Math.round(BAR_WIDTH * bar.density / tallest)));
        }
    }

    /**
     * The histogram at the horizon without its far tails, merged into a few bars in such a way that the first interface
     * stays an edge.
     */
    private List<Bar> bars(ResultTable table) {
        List<Integer> all = table.rowsAt(results.manifest().model().horizon());
        List<Integer> bins = all.subList(1, all.size() - 1);
        double inside = bins.stream()
                .mapToDouble(row -> table.number(ColumnNames.COUNT, row))
                .sum();
        List<Integer> bulk = new ArrayList<>();
        double before = 0;
        for (int row : bins) {
            double after = before + table.number(ColumnNames.COUNT, row);
            if (after > HIDDEN_TAIL * inside && before < (1 - HIDDEN_TAIL) * inside) {
                bulk.add(row);
            }
            before = after;
        }
        List<Double> interfaces = results.manifest().model().interfaces();
        int perBar = (bulk.size() + BARS - 1) / BARS;
        int anchor = IntStream.range(0, bulk.size())
                .filter(i -> interfaces.contains(table.number(ColumnNames.LOWER, bulk.get(i))))
                .findFirst()
                .orElse(0);
        List<Bar> bars = new ArrayList<>();
        double count = 0;
        for (int i = 0, first = 0; i < bulk.size(); i++) {
            count += table.number(ColumnNames.COUNT, bulk.get(i));
            if ((i + 1 - anchor) % perBar == 0 || i + 1 == bulk.size()) {
                double lower = table.number(ColumnNames.LOWER, bulk.get(first));
                double upper = table.number(ColumnNames.UPPER, bulk.get(i));
                bars.add(new Bar(
                        lower, upper, count / (double) results.manifest().draws() / (upper - lower)));
                count = 0;
                first = i + 1;
            }
        }
        return bars;
    }
}
