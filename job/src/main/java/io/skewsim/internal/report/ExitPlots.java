package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.TableNames;
import java.util.List;

/** What the page shows of a model whose paths can end: the times of each exit, and the paths that are left. */
record ExitPlots(Results results) {
    private static final int MOST_TIMES = 100;

    void addTo(ObjectNode page) {
        addExits(page.putArray("exits"));
        addPlume(page.putArray("plume"));
    }

    private void addExits(ArrayNode walls) {
        ResultTable exits = results.tables().get(TableNames.EXITS);
        double draws = (double) results.manifest().draws();
        ArrayNode bins = null;
        for (int row = 0; exits != null && row < exits.size(); row++) {
            String side = exits.column(ColumnNames.SIDE).text(row);
            if (row == 0 || !side.equals(exits.column(ColumnNames.SIDE).text(row - 1))) {
                bins = walls.addObject()
                        .put("label", side.equals(Fate.KILLED.key()) ? side : side + " wall")
                        .putArray("bins");
            }
            double lower = exits.number(ColumnNames.LOWER, row);
            double upper = exits.number(ColumnNames.UPPER, row);
            if (Double.isInfinite(upper)) {
                continue;
            }
            if (exits.has(ColumnNames.COUNT)) {
                Panels.addBin(bins, lower, upper, exits.number(ColumnNames.COUNT, row), draws);
            } else {
                bins.addArray()
                        .add(lower)
                        .add(upper)
                        .add(Panels.rounded(exits.number(ColumnNames.PROBABILITY, row) / (upper - lower)))
                        .add(0);
            }
        }
    }

    /**
     * Adds the mean and the standard deviation of the live paths at each time. A single time makes no curve, so it is
     * left out.
     */
    private void addPlume(ArrayNode plume) {
        ResultTable moments = results.tables().get(TableNames.MOMENTS);
        if (moments == null || !moments.has(ColumnNames.LIVE_VARIANCE)) {
            return;
        }
        List<Integer> rows = moments.rows().stream()
                .filter(row -> moments.number(ColumnNames.LIVE_VARIANCE, row) >= 0)
                .toList();
        for (int index : rows.size() < 2 ? List.<Integer>of() : EvenIndices.of(rows.size(), MOST_TIMES)) {
            int row = rows.get(index);
            plume.addArray()
                    .add(moments.number(ColumnNames.TIME, row))
                    .add(moments.number(ColumnNames.LIVE_MEAN, row))
                    .add(Panels.rounded(Math.sqrt(moments.number(ColumnNames.LIVE_VARIANCE, row))));
        }
    }
}
