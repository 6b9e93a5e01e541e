package io.skewsim.internal.check;

import io.skewsim.internal.check.GoodnessOfFit.Significance;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Bin;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Pearson's test of when and how paths end, on a few periods for each exit. */
record ExitTimeFit(Summary summary) {
    /** For all exits together. Each takes a stage of the solver. */
    private static final int PERIODS = 12;

    /** No period ends before this share of the bins' range, since the solver may not resolve so short a time. */
    private static final double EARLIEST = 1e-3;

    /** Where the periods end. They are chosen from the bins, and never from the counts. */
    DoubleStream times() {
        return summary.equation().exits().stream()
                .flatMap(exit -> periods(exit).stream())
                .mapToDouble(Bin::upper);
    }

    private List<Bin> periods(Fate exit) {
        List<Bin> bins = summary.exits(exit);
        int count = Math.min(bins.size(), PERIODS / summary.equation().exits().size());
        double earliest = EARLIEST * bins.get(bins.size() - 1).lower();
        List<Bin> periods = new ArrayList<>();
        for (int i = 1, from = 0; i <= count; i++) {
            int to = edge(i, count, bins.size());
            if (bins.get(to - 1).upper() >= earliest) {
                long paths =
                        bins.subList(from, to).stream().mapToLong(Bin::count).sum();
                periods.add(new Bin(bins.get(from).lower(), bins.get(to - 1).upper(), paths));
                from = to;
            }
        }
        return periods;
    }

    /** Periods lengthen, since most laws of an exit time lean to the left. */
    private static int edge(int period, int periods, int bins) {
        return period + (bins - periods) * period * (period + periods) / (2 * periods * periods);
    }

    OptionalDouble p(Solution solution) {
        List<Significance> outcomes = new ArrayList<>();
        for (Fate exit : summary.equation().exits()) {
            for (Bin period : periods(exit)) {
                double before =
                        period.lower() == 0 ? 0 : solution.at(period.lower()).ended(exit);
                outcomes.add(new Significance(
                        period.count(), solution.at(period.upper()).ended(exit) - before));
            }
        }
        outcomes.add(new Significance(
                summary.draws()
                        - outcomes.stream().mapToLong(Significance::observed).sum(),
                1 - outcomes.stream().mapToDouble(Significance::probability).sum()));
        return GoodnessOfFit.chiSquared(outcomes, solution.error());
    }
}
