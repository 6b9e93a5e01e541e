package io.skewsim.internal.result;

import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.summary.Tally;
import java.util.LinkedHashMap;
import java.util.Map;

/** The share of proposals that were accepted, for each rejection step that a method has. */
public final class AcceptanceRates {
    private AcceptanceRates() {}

    public static Map<String, Double> ratios(Tally tally) {
        Map<String, Double> ratios = new LinkedHashMap<>();
        add(ratios, "end_point", tally.work(Work.PATH_PROPOSALS), tally.work(Work.END_POINT_PROPOSALS));
        add(ratios, "path", tally.draws(), tally.work(Work.PATH_PROPOSALS));
        add(ratios, "bridge", tally.work(Work.BRIDGE_POINTS), tally.work(Work.BRIDGE_PROPOSALS));
        add(ratios, "move", tally.work(Work.MOVES), tally.work(Work.MOVE_PROPOSALS));
        return ratios;
    }

    private static void add(Map<String, Double> ratios, String step, long accepted, long proposed) {
        if (proposed > 0) {
            ratios.put(step, (double) accepted / proposed);
        }
    }
}
