package io.skewsim.internal.check;

import io.skewsim.internal.check.GoodnessOfFit.Category;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Bin;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Pearson's test of when and how paths end. Its categories are a few intervals of time for each exit, and all other paths.
 */
record ExitTimeFit(Summary summary) {
    /** The number of intervals for all exits together. Each takes a stage of the solver. */
    private static final int INTERVALS = 12;

    /** No interval ends before this share of the bins' range, since the solver may not resolve so short a time. */
    private static final double EARLIEST = 1e-3;

    /**
     * The times at which the intervals end. They depend on the bins' edges alone, since the counts would bias the test.
     */
    DoubleStream times() {
        return summary.equation().exits().stream()
                .flatMap(exit -> intervals(exit).stream())
                .mapToDouble(Bin::upper);
    }

    private List<Bin> intervals(Fate exit) {
        List<Bin> bins = summary.exits(exit);
        int count = Math.min(bins.size(), INTERVALS / summary.equation().exits().size());
        double earliest = EARLIEST * bins.get(bins.size() - 1).lower();
        List<Bin> intervals = new ArrayList<>();
        for (int i = 1, from = 0; i <= count; i++) {
            int to = edge(i, count, bins.size());
            if (bins.get(to - 1).upper() >= earliest) {
                long paths =
                        bins.subList(from, to).stream().mapToLong(Bin::count).sum();
                intervals.add(new Bin(bins.get(from).lower(), bins.get(to - 1).upper(), paths));
                from = to;
            }
        }
        return intervals;
    }

    /**
     * The number of bins up to the end of an interval. Later intervals are longer, since most exit times come early.
     */
    private static int edge(int interval, int intervals, int bins) {
        return interval + (bins - intervals) * interval * (interval + intervals) / (2 * intervals * intervals);
    }

    OptionalDouble p(Solution solution) {
        List<Category> outcomes = new ArrayList<>();
        for (Fate exit : summary.equation().exits()) {
            for (Bin interval : intervals(exit)) {
                double before = interval.lower() == 0
                        ? 0
                        : solution.at(interval.lower()).ended(exit);
                outcomes.add(new Category(
                        interval.count(), solution.at(interval.upper()).ended(exit) - before));
            }
        }
        outcomes.add(new Category(
                summary.draws()
                        - outcomes.stream().mapToLong(Category::observed).sum(),
                1 - outcomes.stream().mapToDouble(Category::probability).sum()));
        return GoodnessOfFit.chiSquared(outcomes, solution.error());
    }
}
