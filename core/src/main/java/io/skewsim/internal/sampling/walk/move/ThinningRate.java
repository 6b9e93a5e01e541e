package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The ring rate with which a move takes the least work for each unit of time, and the logarithm of that work. */
public record ThinningRate(double ringRate, double logCost) {
    /** An accepted move costs about this many proposals more. */
    private static final double COST_OF_ACCEPTING = 0.5;

    /**
     * @param strips enclose the weights on the domain, and the move starts in the core
     * @param stopRate of all but rings
     * @param leastRate below which no ring rate will do
     */
    public static ThinningRate best(
            GirsanovWeight view,
            Interval core,
            Interval domain,
            List<WeightBounds> strips,
            double stopRate,
            double leastRate) {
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
        ThinningRate best = null;
        WeightBounds all = WeightBounds.over(strips);
        double balanced =
                Math.max(all.leastRingRate(), balanced(Math.max(0, -all.phi().lower()), stopRate));
        for (double tried : DoubleStream.concat(
                        Arrays.stream(PlanningContext.ringRates(all)), DoubleStream.of(balanced))
                .toArray()) {
            double ringRate = Math.max(tried, leastRate);
            double logProposals = MoveAcceptance.logCeiling(strips, ringRate) + logMeanStart;
            double logCost = logProposals
                    + StrictMath.log((1 + StrictMath.exp(-logProposals) * COST_OF_ACCEPTING)
                            * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new ThinningRate(ringRate, logCost);
            }
        }
        return best;
    }

    /** Minimises (1 + deficit/λ)(stops + λ), where φ is at least −deficit. */
    public static double balanced(double deficit, double stopRate) {
        return Math.sqrt(deficit * stopRate);
    }

    /** A rate that was chosen on coarser strips, raised if these need more. */
    public static double atLeast(double ringRate, List<WeightBounds> strips) {
        return Math.max(ringRate, WeightBounds.over(strips).leastRingRate());
    }
}
