package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.move.ThinningRate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Cuts regions into cores, and gives each core the move with the least work for each unit of time. That is an {@link
 * IntervalMove} with its best interval, drift and ring rate, unless one of its rivals is cheaper: an {@link
 * OrnsteinUhlenbeckMove} or a {@link MovingFrameMove}. An interval extends beyond its core by a reach on each side.
 */
public final class RegionPlanner {
    /** The limit on the cores of a walk. The move of each takes up to 2 kB. */
    private static final int MOST_CORES = 60_000;

    /** This many strips are enough to compare designs, and to bound a weight that is flat. */
    private static final int TRIAL_STRIPS = 8;

    /** With this many strips, only a few proposals in a hundred need the exact weight. */
    private static final int STRIPS = 32;

    /** The range of a log weight that counts as flat. */
    private static final double FLAT = 1e-3;

    /** The width of a core, as a share of the reach. */
    private static final double CORE_SHARE = 0.25;

    /** A core takes in the rest of its region if that is less than this share of the reach. */
    private static final double SLIVER_SHARE = 0.1;

    /** Each time that the rivals lose in a row, they are skipped for about twice as many cores, up to this many. */
    private static final int LONGEST_REST = 8;

    /** A moving frame is tried where the drift covers the reach this many times as fast as the noise does. */
    private static final double STRONG = 3;

    private record IntervalDesign(
            double reach, Interval core, Interval domain, double drift, double ringRate, double logCost)
            implements PlanningContext.MoveDesign {}

    private final PlanningContext planning;
    private final PlanningContext rivals;

    /** Whether extremes are recorded. That rules out the rivals, which do not give them. */
    private final boolean extremes;

    private int planned;

    public RegionPlanner(PlanningContext planning, boolean extremes) {
        this.extremes = extremes;
        this.planning = planning;
        rivals = planning.apart();
    }

    /** Plans one region. The moves of the junctions below and above it keep their own {@link Move#core}s. */
    public RegionMoves plan(UnitDiffusion diffusion, int index, Move below, Move above) {
        Region region = diffusion.region(index);
        List<Move> moves = new ArrayList<>();
        DoubleStream.Builder edges = DoubleStream.builder();
        double first = below.core() >= region.width() ? region.upper() : region.lower() + below.core();
        double last = above.core() >= region.width() ? region.lower() : region.upper() - above.core();
        if (below.core() > 0) {
            moves.add(below);
            edges.add(region.lower());
        }
        double reach = region.cellWidth(first);
        int rest = 0;
        int resting = 0;
        for (double edge = first; edge < last; ) {
            if (++planned > MOST_CORES) {
                throw PlanningContext.tooLarge(region, edge);
            }
            double from = edge;
            IntervalDesign design = PlanningContext.bestRadius(
                    edge, firstGuess(region, edge, reach), region.width() / CORE_SHARE, r -> design(region, from, r));
            CandidateMove best =
                    new CandidateMove(design.core, design.logCost, () -> intervalMove(index, region, design));
            if (!extremes && --resting < 0 && rivals.hasWorkToSpare()) {
                CandidateMove rival = rival(diffusion, index, design);
                rest = rival.logCost() < best.logCost() ? 0 : Math.min(2 * rest + 1, LONGEST_REST);
                resting = rest;
                best = best.or(rival);
            }
            moves.add(best.move().get());
            edges.add(edge);
            edge = best.core().upper();
            reach = design.reach;
        }
        if (above.core() > 0) {
            moves.add(above);
            edges.add(Math.max(first, last));
        }
        return new RegionMoves(moves, edges.build().skip(1).toArray());
    }

    /**
     * The search for a reach starts from that of the last core, but from no more than the noise travels before a death.
     * A wide interval can span a valley of the killing. A slightly narrower one then looks no better, and the search
     * would stop there.
     */
    private double firstGuess(Region region, double edge, double lastReach) {
        if (!region.kills()) {
            return lastReach;
        }
        double stopRate =
                planning.observationRate + Math.abs(region.view(0, edge).killing(edge));
        return Math.min(lastReach, 1 / Math.sqrt(stopRate));
    }

    private IntervalMove intervalMove(int index, Region region, IntervalDesign design) {
        Region.View view = region.view(design.drift, design.core.middle());
        boolean flat =
                planning.strips(view, design.domain, 1).get(0).potential().width() < FLAT;
        List<WeightBounds> strips = planning.strips(view, design.domain, flat ? TRIAL_STRIPS : STRIPS);
        return new IntervalMove(
                index, view, design.domain, design.drift, ThinningRate.atLeast(design.ringRate, strips), strips);
    }

    /**
     * Returns the cheaper rival. Each search starts from about the size of the interval move. There is no rival if that
     * move's core is the whole region.
     */
    private CandidateMove rival(UnitDiffusion diffusion, int index, IntervalDesign interval) {
        Region region = diffusion.region(index);
        double edge = interval.core.lower();
        if (interval.core.encloses(region.extent())) {
            return CandidateMove.NONE;
        }
        CandidateMove linear =
                new OrnsteinUhlenbeckPlanner(rivals, diffusion, index).from(edge, StrictMath.exp(-interval.logCost));
        boolean isStrong = Math.abs(interval.drift) * interval.reach > STRONG && Double.isFinite(interval.logCost);
        return CandidateMove.NONE
                .or(linear)
                .or(isStrong ? new MovingFramePlanner(rivals, region).from(edge, interval.reach) : CandidateMove.NONE);
    }

    /** Tries two drifts for the reference: the slope of B in the core, and that of its chord across the interval. */
    private IntervalDesign design(Region region, double from, double reach) {
        double to = from + Math.max(CORE_SHARE * reach, Math.ulp(from));
        Interval core = new Interval(from, to > region.upper() - SLIVER_SHARE * reach ? region.upper() : to);
        Interval domain =
                new Interval(Math.max(region.lower(), from - reach), Math.min(region.upper(), core.upper() + reach));
        double tangent = region.drift(core.middle());
        Region.View view = region.view(tangent, core.middle());
        double chord = tangent + (view.potential(domain.upper()) - view.potential(domain.lower())) / domain.width();
        IntervalDesign best = design(region, reach, core, domain, tangent);
        IntervalDesign other = chord == tangent ? best : design(region, reach, core, domain, chord);
        return other.logCost < best.logCost ? other : best;
    }

    private IntervalDesign design(Region region, double reach, Interval core, Interval domain, double drift) {
        double centre = core.middle();
        Region.View view = region.view(drift, centre);
        double stopRate = planning.observationRate + exitRate(region, domain, centre, reach);
        ThinningRate best =
                ThinningRate.best(view, core, domain, planning.strips(view, domain, TRIAL_STRIPS), stopRate, 0);
        return new IntervalDesign(reach, core, domain, drift, best.ringRate(), best.logCost());
    }

    /**
     * Estimates the rate at which the true process leaves the interval or reaches its time limit. That limit is at most
     * width²/2, and noise takes about 2·reach² to get to each end. An end that is a junction is left out, since paths
     * hit it as often whatever the reach.
     */
    private static double exitRate(Region region, Interval domain, double centre, double reach) {
        double drift = region.drift(centre);
        double rate = 2 / region.width() / region.width();
        rate += domain.lower() > region.lower() ? (0.5 / reach + Math.max(-drift, 0)) / reach : 0;
        rate += domain.upper() < region.upper() ? (0.5 / reach + Math.max(drift, 0)) / reach : 0;
        return rate;
    }
}
