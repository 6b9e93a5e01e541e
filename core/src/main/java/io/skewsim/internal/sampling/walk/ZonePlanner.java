package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Region;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Cuts regions into zones and gives each the interval, c and λ with the fewest proposals for each unit of time. */
final class ZonePlanner {
    /** A zone takes up to 2 kB. */
    private static final int MAX_ZONES = 60_000;

    /** Enough to compare designs, and for a zone whose weight is flat. */
    private static final int TRIAL_STRIPS = 8;

    /** Leaves a few proposals in a hundred to the exact weight. */
    private static final int STRIPS = 32;

    /** The range of a log weight that counts as flat. */
    private static final double FLAT = 1e-3;

    /** A zone's width, as a share of the distance from it to the ends of its interval. */
    private static final double CORE_SHARE = 0.25;

    /** A zone takes in the rest of its region if that is less than this share of the same distance. */
    private static final double SLIVER_SHARE = 0.1;

    /** An accepted move costs about this many proposals more. */
    private static final double COST_OF_ACCEPTING = 0.5;

    /** A path dies once, so where that is soon, this many idle rings for it are not worth narrower zones. */
    private static final double RINGS_FOR_A_DEATH = 3;

    private record Design(double reach, Interval core, Interval domain, double drift, double ringRate, double logCost)
            implements Planning.Design {}

    private final Planning planning;
    private int planned;

    ZonePlanner(Planning planning) {
        this.planning = planning;
    }

    /** The moves of the junctions on both sides keep their cores. */
    Zones plan(int index, Region region, Move below, Move above) {
        List<Move> zones = new ArrayList<>();
        DoubleStream.Builder edges = DoubleStream.builder();
        double first = below.core() >= region.width() ? region.upper() : region.lower() + below.core();
        double last = above.core() >= region.width() ? region.lower() : region.upper() - above.core();
        if (below.core() > 0) {
            zones.add(below);
            edges.add(region.lower());
        }
        double reach = region.cellWidth(first);
        for (double edge = first; edge < last; ) {
            if (++planned > MAX_ZONES) {
                throw Planning.tooLarge(region, edge);
            }
            double from = edge;
            // A wide zone can span a valley of the killing, and a slightly narrower one then looks no better.
            double guess = region.kills()
                    ? Math.min(
                            reach,
                            1
                                    / Math.sqrt(planning.observationRate
                                            + Math.abs(region.view(0, edge).killing(edge))))
                    : reach;
            Design design = Planning.bestRadius(edge, guess, region.width() / CORE_SHARE, r -> design(region, from, r));
            Region.View view = region.view(design.drift, design.core.middle());
            boolean flat = strips(view, design.domain, 1).get(0).potential().width() < FLAT;
            List<Bounds> strips = strips(view, design.domain, flat ? TRIAL_STRIPS : STRIPS);
            double ringRate = Math.max(design.ringRate, Bounds.over(strips).leastRingRate());
            zones.add(new Zone(index, view, design.domain, design.drift, ringRate, strips));
            edges.add(edge);
            edge = design.core.upper();
            reach = design.reach;
        }
        if (above.core() > 0) {
            zones.add(above);
            edges.add(Math.max(first, last));
        }
        return new Zones(zones, edges.build().skip(1).toArray());
    }

    private List<Bounds> strips(Region.View view, Interval domain, int count) {
        planning.survey(view.region(), domain, count);
        return view.strips(domain.lower(), domain.width() / count, count);
    }

    private Design design(Region region, double from, double reach) {
        double to = from + Math.max(CORE_SHARE * reach, Math.ulp(from));
        Interval core = new Interval(from, to > region.upper() - SLIVER_SHARE * reach ? region.upper() : to);
        Interval domain =
                new Interval(Math.max(region.lower(), from - reach), Math.min(region.upper(), core.upper() + reach));
        double tangent = region.drift(core.middle());
        Region.View view = region.view(tangent, core.middle());
        double chord = tangent + (view.potential(domain.upper()) - view.potential(domain.lower())) / domain.width();
        Design best = design(region, reach, core, domain, tangent);
        Design other = chord == tangent ? best : design(region, reach, core, domain, chord);
        return other.logCost < best.logCost ? other : best;
    }

    private Design design(Region region, double reach, Interval core, Interval domain, double drift) {
        double centre = core.middle();
        Region.View view = region.view(drift, centre);
        List<Bounds> strips = strips(view, domain, TRIAL_STRIPS);
        // A move from y takes S·e^(−D(y)) proposals.
        double logMeanStart = StrictMath.log(DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                        .map(share -> StrictMath.exp(-view.potential(core.lower() + share * core.width())))
                        .reduce(0, Double::sum)
                / 5);
        // A path's time in the interval is spread like a tent, which these three points stand for.
        double typicalPhi = (2 * view.phi(centre)
                        + view.phi((domain.lower() + 2 * centre) / 3)
                        + view.phi((domain.upper() + 2 * centre) / 3))
                / 4;
        double stopRate = planning.observationRate
                + exitRate(region, domain, centre, reach)
                + RINGS_FOR_A_DEATH * Math.max(0, view.killing(core.lower()));
        Design best = null;
        for (double ringRate : Planning.ringRates(Bounds.over(strips))) {
            double logProposals = Acceptance.logCeiling(strips, ringRate) + logMeanStart;
            double logCost = logProposals
                    + StrictMath.log((1 + StrictMath.exp(-logProposals) * COST_OF_ACCEPTING)
                            * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new Design(reach, core, domain, drift, ringRate, logCost);
            }
        }
        return best;
    }

    /**
     * Roughly, for the true process: the longest move lasts width²/2, and noise takes 2·reach² to each free end. An end
     * that is a junction is hit as often whatever the reach.
     */
    private static double exitRate(Region region, Interval domain, double centre, double reach) {
        double drift = region.drift(centre);
        double rate = 2 / region.width() / region.width();
        rate += domain.lower() > region.lower() ? (0.5 / reach + Math.max(-drift, 0)) / reach : 0;
        rate += domain.upper() < region.upper() ? (0.5 / reach + Math.max(drift, 0)) / reach : 0;
        return rate;
    }
}
