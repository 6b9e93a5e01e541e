package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.result.Cautions;
import io.skewsim.internal.result.CheckResult;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.MethodUsed;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SolverAccuracy;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.result.tables.SweepOverview;
import io.skewsim.internal.summary.HistogramEdges;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the page shows, thinned so that its size is bounded whatever the run. */
record ReportData(Results results) {
    private static final int MOST_FAN_TIMES = 100;
    private static final int MOST_MARKS = 40;
    private static final int MOST_ROWS = 160;
    private static final int POINTS_OF_A_WALL = 400;
    private static final int LONGEST_COMMAND = 4000;

    ObjectNode json() {
        Manifest manifest = results.manifest();
        String command = manifest.command();
        boolean alarm = manifest.check()
                        .filter(check -> check.verdict() != Check.Verdict.PASSED)
                        .isPresent()
                || !manifest.solver().map(SolverAccuracy::isAccurate).orElse(true);
        ObjectNode page = JsonNodeFactory.instance
                .objectNode()
                .put("kind", manifest.kind().key())
                .put("headline", ResultText.headline(results))
                .put("exact", manifest.method().map(MethodUsed::isExact).orElse(true))
                .put("verdict", ResultText.verdict(results).orElse(null))
                .put("alarm", alarm)
                .put("version", manifest.release())
                .put(
                        "command",
                        command.length() > LONGEST_COMMAND
                                ? command.substring(0, LONGEST_COMMAND) + " ... (whole in run.json)"
                                : command);
        Cautions.warnings(results).forEach(page.putArray("warnings")::add);
        manifest.equationLines().forEach(page.putArray("equation")::add);
        List<Double> marks = manifest.model().marks();
        page.put("markCount", marks.size());
        EvenIndices.of(marks.size(), MOST_MARKS).stream().map(marks::get).forEach(page.putArray("marks")::add);
        Equation equation = manifest.model().equation();
        ArrayNode panels = page.putArray("panels");
        if (results.isSweep()) {
            new SweepPlots(new SweepOverview(results))
                    .addTo(page.putObject("sweep").put("modelCase", manifest.representativeCase()));
        } else {
            new Panels(results, equation, marks).addTo(panels);
        }
        ArrayNode coefficients = page.putArray("coefficients");

        spanOfTheLaw().ifPresent(span -> CoefficientPlots.of(equation, span).addTo(coefficients));
        page.put("variable", equation.variable())
                .put("start", equation.timeline().start());
        addFan(page.putArray("fan"));
        new ExitPlots(results).addTo(page);
        addPaths(page.putArray("paths"), equation.timeline());
        addMovingWalls(page.putArray("walls"), equation);
        ArrayNode tables = page.putArray("tables");
        ResultText.tables(
                        results,
                        TableNames.COMPARISON,
                        TableNames.MOMENTS,
                        TableNames.EXPECTATIONS,
                        TableNames.EXIT_MOMENTS,
                        TableNames.EXIT_QUANTILES,
                        TableNames.QUANTILES,
                        TableNames.OVERVIEW)
                .forEach(table -> addTable(tables, table));
        manifest.check().ifPresent(check -> addTable(tables, tableOf(check)));
        return page;
    }

    private static ResultTable tableOf(CheckResult check) {
        String name = check.worstCase().isPresent()
                ? "check of case " + check.worstCase().getAsInt()
                : "check";
        return ResultTable.of(name, check.tests())
                .real(ColumnNames.TIME, Check.Test::time)
                .text("test", Check.Test::name)
                .real("p_value", test -> test.p().orElse(ResultTable.NULL))
                .build();
    }

    /** The range of x that the law covers over all times. */
    private Optional<Interval> spanOfTheLaw() {
        boolean sampled = results.tables().containsKey(TableNames.HISTOGRAM);
        ResultTable table = results.tables().get(sampled ? TableNames.HISTOGRAM : TableNames.DENSITY);
        return Stream.ofNullable(table)
                .flatMap(found -> found.rows().stream())
                .map(row -> Interval.point(table.number(sampled ? ColumnNames.LOWER : ColumnNames.X, row)))
                .filter(Interval::isFinite)
                .reduce(Interval::hull)
                .filter(span -> span.width() > 0);
    }

    private void addFan(ArrayNode fan) {
        ResultTable quantiles = results.tables().get(TableNames.QUANTILES);
        List<Double> times = quantiles == null
                ? List.of()
                : quantiles.times().stream().filter(Double::isFinite).toList();
        for (int index : times.size() < 2 ? List.<Integer>of() : EvenIndices.of(times.size(), MOST_FAN_TIMES)) {
            ObjectNode point = fan.addObject().put("time", times.get(index));
            quantiles
                    .rowsAt(times.get(index))
                    .forEach(row -> point.put(
                            Double.toString(quantiles.number(ColumnNames.P, row)),
                            quantiles.number(ColumnNames.VALUE, row)));
        }
    }

    /**
     * Adds each sample path as its points, rounded to a thousandth of the range of all paths, and whether it has ended.
     */
    private void addPaths(ArrayNode paths, Timeline timeline) {
        ResultTable table = results.tables().get(TableNames.PATHS);
        if (table == null) {
            return;
        }
        DoubleSummaryStatistics xs = table.rows().stream()
                .mapToDouble(row -> table.number(ColumnNames.X, row))
                .summaryStatistics();
        double resolution = (xs.getMax() - xs.getMin()) / 1000;
        for (int row = 0; row < table.size(); row++) {
            int index = (int) table.number(ColumnNames.PATH, row);
            ObjectNode path = index == paths.size() ? paths.addObject() : (ObjectNode) paths.get(index);
            double x = table.number(ColumnNames.X, row);
            path.put("ended", !table.column(ColumnNames.EXIT_BY).isNull(row))
                    .withArray("/points")
                    .addArray()
                    .add(shortened(table.number(ColumnNames.TIME, row), timeline))
                    .add(Double.parseDouble(NumberText.show(x, ResultText.digitsFor(x, resolution))));
        }
    }

    /** Rounds a time on the model's clock to five digits of the time since the start. */
    private static double shortened(double reading, Timeline timeline) {
        return Double.parseDouble(
                NumberText.show(reading, ResultText.digitsFor(reading, timeline.elapsedAt(reading) / 1e5)));
    }

    /** Adds each moving wall as a curve, for as long as the sample paths last or until the walls meet. */
    private void addMovingWalls(ArrayNode walls, Equation equation) {
        ResultTable paths = results.tables().get(TableNames.PATHS);
        double end = paths == null
                ? 0
                : paths.rows().stream()
                        .mapToDouble(row -> equation.timeline().elapsedAt(paths.number(ColumnNames.TIME, row)))
                        .reduce(0, Math::max);
        for (Side side : Side.BOTH) {
            if (end > 0 && equation.wall(side).moves()) {
                ArrayNode points = walls.addObject().put("side", side.key()).putArray("points");
                HistogramEdges.equal(new Interval(0, end), POINTS_OF_A_WALL)
                        .takeWhile(time -> equation.wallsAt(time).width() >= 0)
                        .forEach(time -> points.addArray()
                                .add(shortened(equation.timeline().readingAfter(time), equation.timeline()))
                                .add(equation.wall(side).at(time)));
            }
        }
    }

    private void addTable(ArrayNode tables, ResultTable table) {
        List<Integer> rows = table.rows();
        if (rows.size() > MOST_ROWS && table.has(ColumnNames.TIME) && !results.isSweep()) {
            List<Double> times = table.times();
            int kept = Math.max(1, MOST_ROWS * times.size() / table.size());
            rows = EvenIndices.of(times.size(), kept).stream()
                    .flatMap(time -> table.rowsAt(times.get(time)).stream())
                    .toList();
        }
        rows = rows.subList(0, Math.min(rows.size(), MOST_ROWS));
        ObjectNode out = tables.addObject().put("name", table.name().replace('_', ' '));
        ArrayNode notes = out.putArray("notes");
        if (rows.size() < table.size()) {
            notes.add(
                    String.format(Locale.ROOT, "%d of %,d rows; the folder has them all.", rows.size(), table.size()));
        }
        if (table.name().equals(TableNames.EXPECTATIONS)) {
            Cautions.unseen(results).ifPresent(notes::add);
        }
        List<ResultTable.Column> columns = table.columns().stream()
                .filter(column -> Cautions.isWorthShowing(column, table.rows()))
                .toList();
        ArrayNode header = out.putArray("columns");
        columns.forEach(column ->
                header.addObject().put("name", column.name()).put("text", column.type() == ResultTable.Type.TEXT));
        ArrayNode body = out.putArray("rows");
        for (int row : rows) {
            ArrayNode entries = body.addArray();
            columns.stream()
                    .map(column -> ResultText.entry(table, column, row))
                    .forEach(entry -> entries.add(entry.length() > 300 ? Spelling.brief(entry) : entry));
        }
    }
}
