package io.skewsim.internal.result.tables;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepResult;
import io.skewsim.internal.result.TableNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The overview of a sweep, as the console and the report read it. */
public record SweepOverview(Results results) {
    /** The swept columns follow {@code case}, and this many follow them. */
    private static final int LAST_COLUMNS = 3;

    public ResultTable table() {
        return results.tables().get(TableNames.OVERVIEW);
    }

    /** The swept columns that take several values, or the column of the case's number if none does. */
    public List<ResultTable.Column> axes() {
        List<ResultTable.Column> columns = table().columns();
        if (table().size() == 0) {
            return List.of();
        }
        List<ResultTable.Column> varied = columns.subList(1, columns.size() - LAST_COLUMNS).stream()
                .filter(column -> values(column).size() > 1)
                .toList();
        return varied.isEmpty() ? columns.subList(0, 1) : varied;
    }

    /** The entry of a column, as a Double or a String. */
    public static Object value(ResultTable.Column column, int row) {
        return column.type() == ResultTable.Type.TEXT ? column.text(row) : Double.valueOf(column.number(row));
    }

    /** The distinct values of a column, in the order of the cases. */
    public List<Object> values(ResultTable.Column column) {
        return table().rows().stream().map(row -> value(column, row)).distinct().toList();
    }

    /** The rows of each quantity. */
    public Map<String, List<Integer>> quantities() {
        return table().rows().stream()
                .collect(Collectors.groupingBy(
                        row -> table().column(ColumnNames.NAME).text(row), LinkedHashMap::new, Collectors.toList()));
    }

    public double estimate(int row) {
        return table().number(ColumnNames.ESTIMATE, row);
    }

    /** The estimate, to the digits that its error warrants. */
    public String shown(int row) {
        double error = errors().number(row);
        return show(
                estimate(row),
                error > 0 && Double.isFinite(error) ? Math.min(9, ResultText.digitsFor(estimate(row), error / 10)) : 6);
    }

    /** The column of standard errors, or of the solver's errors. */
    public ResultTable.Column errors() {
        return table().columns().get(table().columns().size() - 1);
    }

    /** Half the length of an error bar; 0 where there is none. */
    public double margin(int row) {
        double margin = (isSolved() ? 1 : 1.96) * errors().number(row);
        return Double.isFinite(margin) ? margin : 0;
    }

    /**
     * The seeds of the cases, or empty if nothing was drawn. Release 0.2.0 recorded only the first seed, from which the
     * others follow unless the seed was swept.
     */
    public Optional<Sweep.Seeds> seeds() {
        Manifest manifest = results.manifest();
        SweepResult sweep = manifest.sweep().orElseThrow();
        Optional<Sweep.Seeds> consecutive = sweep.names().stream().anyMatch("seed"::equalsIgnoreCase)
                ? Optional.empty()
                : Optional.of(new Sweep.Seeds(manifest.seed(), manifest.seed() + sweep.cases() - 1));
        return isSolved() ? Optional.empty() : sweep.seeds().or(() -> consecutive);
    }

    private boolean isSolved() {
        return results.manifest().kind() == ResultKind.DENSITY;
    }

    /** What the bars mean, and which cases are shown. */
    public String note() {
        int cases = results.manifest().sweep().orElseThrow().cases();
        return "At the horizon. A bar is "
                + (isSolved() ? "the solver's error" : "1.96 standard errors") + " each way."
                + (cases > CaseTables.SHOWN_CASES ? " The cases are thinned evenly; the tables have them all." : "");
    }
}
