package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Weights;
import io.skewsim.internal.numeric.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The ring rate with which a move takes the least work for each unit of time, and the logarithm of that work. */
record Clocking(double ringRate, double logCost) {
    /** An accepted move costs about this many proposals more. */
    private static final double COST_OF_ACCEPTING = 0.5;

    /**
     * @param strips enclose the weights on the domain, and the move starts in the core
     * @param stopRate of all but rings
     * @param leastRate below which no ring rate will do
     */
    static Clocking best(
            Weights view, Interval core, Interval domain, List<Bounds> strips, double stopRate, double leastRate) {
        // A move from y takes S·e^(−D(y)) proposals.
        double logMeanStart = StrictMath.log(DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                        .map(share -> StrictMath.exp(-view.potential(core.lower() + share * core.width())))
                        .reduce(0, Double::sum)
                / 5);
        // A path's time in the interval is spread like a tent, which these three points stand for.
        double centre = core.middle();
        double typicalPhi = (2 * view.phi(centre)
                        + view.phi((domain.lower() + 2 * centre) / 3)
                        + view.phi((domain.upper() + 2 * centre) / 3))
                / 4;
        Clocking best = null;
        Bounds all = Bounds.over(strips);
        double balanced =
                Math.max(all.leastRingRate(), balanced(Math.max(0, -all.phi().lower()), stopRate));
        for (double tried : DoubleStream.concat(Arrays.stream(Planning.ringRates(all)), DoubleStream.of(balanced))
                .toArray()) {
            double ringRate = Math.max(tried, leastRate);
            double logProposals = Acceptance.logCeiling(strips, ringRate) + logMeanStart;
            double logCost = logProposals
                    + StrictMath.log((1 + StrictMath.exp(-logProposals) * COST_OF_ACCEPTING)
                            * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new Clocking(ringRate, logCost);
            }
        }
        return best;
    }

    /** Minimises (1 + deficit/λ)(stops + λ), where φ is at least −deficit. */
    static double balanced(double deficit, double stopRate) {
        return Math.sqrt(deficit * stopRate);
    }

    /** A rate that was chosen on coarser strips, raised if these need more. */
    static double atLeast(double ringRate, List<Bounds> strips) {
        return Math.max(ringRate, Bounds.over(strips).leastRingRate());
    }
}
