package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultText;
import io.skewsim.internal.result.tables.SweepOverview;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The overview of a sweep for the page: the swept values of each case shown, and each quantity by those cases. */
record SweepPlots(SweepOverview overview) {
    void addTo(ObjectNode sweep) {
        ResultTable table = overview.table();
        Map<Long, Integer> places = new HashMap<>();
        List<Integer> firstRows = table.rows().stream()
                .filter(row -> places.putIfAbsent(table.column(Sweep.CASE).count(row), places.size()) == null)
                .toList();
        ArrayNode axes = sweep.put("note", overview.note()).putArray("axes");
        for (ResultTable.Column column : overview.axes()) {
            boolean isNumeric = column.type() != ResultTable.Type.TEXT
                    && firstRows.stream().allMatch(row -> Double.isFinite(column.number(row)));
            ArrayNode values = axes.addObject()
                    .put("name", column.name())
                    .put("numeric", isNumeric)
                    .putArray("values");
            for (int row : firstRows) {
                if (isNumeric) {
                    values.add(column.number(row));
                } else {
                    values.add(ResultText.entry(table, column, row));
                }
            }
        }
        ArrayNode quantities = sweep.putArray("quantities");
        overview.quantities().forEach((name, rows) -> {
            ArrayNode points =
                    quantities.addObject().put("name", Spelling.brief(name)).putArray("points");
            rows.forEach(row -> points.addArray()
                    .add(places.get(table.column(Sweep.CASE).count(row)))
                    .add(Double.parseDouble(overview.shown(row)))
                    .add(Double.parseDouble(NumberText.show(overview.margin(row), 2))));
        });
    }
}
