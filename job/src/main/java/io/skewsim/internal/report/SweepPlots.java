package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.model.formula.Spelling;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.numeric.Numbers;
import io.skewsim.internal.result.Display;
import io.skewsim.internal.result.Overview;
import io.skewsim.internal.result.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The overview of a sweep for the page: the swept values of each case shown, and each quantity by those cases. */
record SweepPlots(Overview overview) {
    void addTo(ObjectNode sweep) {
        Table table = overview.table();
        Map<Long, Integer> places = new HashMap<>();
        List<Integer> firstRows = table.rows().stream()
                .filter(row -> places.putIfAbsent(table.column(Sweep.CASE).count(row), places.size()) == null)
                .toList();
        ArrayNode axes = sweep.put("note", overview.note()).putArray("axes");
        for (Table.Column column : overview.axes()) {
            boolean isNumeric = column.type() != Table.Type.TEXT
                    && firstRows.stream().allMatch(row -> Double.isFinite(column.number(row)));
            ArrayNode values = axes.addObject()
                    .put("name", column.name())
                    .put("numeric", isNumeric)
                    .putArray("values");
            for (int row : firstRows) {
                if (isNumeric) {
                    values.add(column.number(row));
                } else {
                    values.add(Display.entry(table, column, row));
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
                    .add(Double.parseDouble(Numbers.show(overview.margin(row), 2))));
        });
    }
}
