package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import java.util.List;

/** What the page shows of a model whose paths can end: the times of each exit, and the paths that are left. */
record ExitPlots(Results results) {
    private static final int MOST_TIMES = 100;

    void addTo(ObjectNode page) {
        addExits(page.putArray("exits"));
        addPlume(page.putArray("plume"));
    }

    private void addExits(ArrayNode walls) {
        ResultTable exits = results.tables().get("exits");
        double draws = (double) results.manifest().draws();
        ArrayNode bins = null;
        for (int row = 0; exits != null && row < exits.size(); row++) {
            String side = exits.column("side").text(row);
            if (row == 0 || !side.equals(exits.column("side").text(row - 1))) {
                bins = walls.addObject()
                        .put("label", side.equals(Fate.KILLED.key()) ? side : side + " wall")
                        .putArray("bins");
            }
            double lower = exits.number("lower", row);
            double upper = exits.number("upper", row);
            if (Double.isInfinite(upper)) {
                continue;
            }
            if (exits.has("count")) {
                Panels.addBin(bins, lower, upper, exits.number("count", row), draws);
            } else {
                bins.addArray()
                        .add(lower)
                        .add(upper)
                        .add(Panels.rounded(exits.number("probability", row) / (upper - lower)))
                        .add(0);
            }
        }
    }

    /** The time, and the mean and standard deviation of the live paths. One time makes no curve. */
    private void addPlume(ArrayNode plume) {
        ResultTable moments = results.tables().get("moments");
        if (moments == null || !moments.has("live_variance")) {
            return;
        }
        List<Integer> rows = moments.rows().stream()
                .filter(row -> moments.number("live_variance", row) >= 0)
                .toList();
        for (int index : rows.size() < 2 ? List.<Integer>of() : EvenIndices.of(rows.size(), MOST_TIMES)) {
            int row = rows.get(index);
            plume.addArray()
                    .add(moments.number("time", row))
                    .add(moments.number("live_mean", row))
                    .add(Panels.rounded(Math.sqrt(moments.number("live_variance", row))));
        }
    }
}
