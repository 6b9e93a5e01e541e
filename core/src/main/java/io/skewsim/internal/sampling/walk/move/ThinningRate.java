package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The choice of the ring rate λ. Any λ ≥ sup (φ + killing) is exact, except that it must be positive if φ is ever
 * negative. A higher one cuts moves short, but where φ is negative it also makes more proposals acceptable.
 *
 * @param logCost the logarithm of the work for each unit of time with this rate, counted in proposals
 */
public record ThinningRate(double ringRate, double logCost) {
    /** An accepted move costs about this many proposals more. */
    private static final double COST_OF_ACCEPTING = 0.5;

    /**
     * The rate of killing counts this many times among the stops. A path dies only once, so where it dies soon, a
     * few rings that do not kill it cost less than planning smaller moves would.
     */
    private static final double RINGS_FOR_A_DEATH = 3;

    /**
     * Returns the cheapest of a few rates, for a move that starts in a core and stays in a domain.
     *
     * @param strips enclose the weights on the domain
     * @param otherStops the rate at which exits, time limits and observations end a move
     * @param leastRate a floor on the ring rate
     */
    public static ThinningRate best(
            GirsanovWeight view,
            Interval core,
            Interval domain,
            List<WeightBounds> strips,
            double otherStops,
            double leastRate) {
        double stopRate = otherStops + RINGS_FOR_A_DEATH * Math.max(0, view.killing(core.lower()));
        // A move from y takes S·e^(−D(y)) proposals.
        double logMeanStart = StrictMath.log(DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                        .map(share -> StrictMath.exp(-view.potential(core.lower() + share * core.width())))
                        .reduce(0, Double::sum)
                / 5);
        // The time that a path spends at each point is greatest in the core, and falls to 0 at the domain's ends.
        double centre = core.middle();
        double typicalPhi = (2 * view.phi(centre)
                        + view.phi((domain.lower() + 2 * centre) / 3)
                        + view.phi((domain.upper() + 2 * centre) / 3))
                / 4;
        ThinningRate best = null;
        WeightBounds all = WeightBounds.over(strips);
        double balanced = balanced(all.leastRingRate(), all.phi().lower(), stopRate);
        for (double tried : DoubleStream.concat(Arrays.stream(candidates(all)), DoubleStream.of(balanced))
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

    /** The ring rates worth trying. If φ can be negative, a higher rate lowers the ceiling 1 − inf φ/λ of a ring. */
    public static double[] candidates(WeightBounds bounds) {
        double least = Math.max(bounds.leastRingRate(), 0);
        double deficit = Math.max(-bounds.phi().lower(), 0);
        if (deficit == 0) {
            return new double[] {least};
        }
        return new double[] {
            Math.max(least, deficit / 2),
            Math.max(least, deficit),
            least + deficit,
            least + 2 * deficit,
            least + 4 * deficit
        };
    }

    /**
     * The λ ≥ leastRate that minimises (1 + deficit/λ)(stopRate + λ), where the deficit is how far φ can fall below 0.
     * The first factor counts the proposals for a move, and the second the moves for each unit of time.
     */
    public static double balanced(double leastRate, double leastPhi, double stopRate) {
        return Math.max(leastRate, Math.sqrt(Math.max(0, -leastPhi) * stopRate));
    }

    /** Bounds both 1 and the factor 1 − φ/λ of a ring, given that φ ≥ −deficit and deficit ≥ 0. */
    public static double ringCeiling(double deficit, double ringRate) {
        return deficit == 0 ? 1 : 1 + deficit / ringRate;
    }

    /** Raises a rate that was chosen on coarser strips, if these strips need more. */
    public static double atLeast(double ringRate, List<WeightBounds> strips) {
        return Math.max(ringRate, WeightBounds.over(strips).leastRingRate());
    }
}
