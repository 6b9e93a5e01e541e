package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.move.ThinningRate;
import java.util.List;
import java.util.stream.IntStream;

/** Plans an {@link OrnsteinUhlenbeckMove}, by tripling its time limit for as long as that makes it cheaper. */
record OrnsteinUhlenbeckPlanner(PlanningContext planning, UnitDiffusion diffusion, int index) {
    private static final int TRIAL_STRIPS = 8;
    private static final int STRIPS = 64;
    private static final double RATIO = 3;

    /** A proposal costs 0.8 times as much as one of an {@link IntervalMove}. */
    private static final double LOG_COST = StrictMath.log(0.8);

    /**
     * The widest range of the log weight on a window. The true process then leaves the window about as seldom as the
     * reference.
     */
    private static final double WIDEST_POTENTIAL = 3;

    /**
     * The width of a core is this many standard deviations of a move, plus a share of the distance that its mean
     * travels.
     */
    private static final double CORE_DEVIATIONS = 2;

    private static final double CORE_TRAVEL = 0.125;

    /** Returns the best move for a core that begins at an edge. The search starts from the shortest time limit. */
    CandidateMove from(double edge, double shortest) {
        CandidateMove best = CandidateMove.NONE;
        for (double time = Math.min(shortest, planning.horizon); ; time = Math.min(RATIO * time, planning.horizon)) {
            CandidateMove longer = design(edge, time);
            if (!(longer.logCost() < best.logCost()) || time == planning.horizon) {
                return best.or(longer);
            }
            best = longer;
        }
    }

    private CandidateMove design(double edge, double time) {
        Region region = diffusion.region(index);
        Interval extent = region.extent();
        OrnsteinUhlenbeckProcess near = OrnsteinUhlenbeckProcess.through(
                region,
                Interval.point(edge)
                        .widened(Math.min(Math.sqrt(time), region.cellWidth(edge)))
                        .map(extent::clamp));
        double effectiveTime = near.effectiveTime(time);
        double width = CORE_DEVIATIONS * Math.min(Math.sqrt(time), near.deviation(effectiveTime))
                + CORE_TRAVEL * Math.abs(near.drift(edge)) * Math.min(time, effectiveTime);
        Interval core = new Interval(edge, extent.clamp(edge + width));
        // A line through the drift at the two quarter points leaves the least range in the rest of a cubic potential.
        Interval guess = near.reach(core, time).map(extent::clamp);
        OrnsteinUhlenbeckProcess reference =
                OrnsteinUhlenbeckProcess.through(region, guess.widened(-guess.width() / 4));
        Interval reach = reference.reach(core, time);
        Interval window = reach.map(extent::clamp);
        int[] ends = {PathState.INSIDE, PathState.INSIDE};
        for (Side side : Side.BOTH) {
            if (side.sign() * (side.of(reach) - region.end(side)) >= 0) {
                ends[side.index()] = index + side.index();
            }
        }
        boolean isClear = IntStream.of(ends)
                .allMatch(end -> end == PathState.INSIDE || diffusion.junction(end) instanceof Junction.OutOfReach);
        double miss = Math.abs(region.drift(window.middle()) - reference.drift(window.middle()));
        if (!(isClear && core.width() > 0 && reach.isFinite() && miss * window.width() < 4 * WIDEST_POTENTIAL)) {
            return CandidateMove.NONE;
        }
        Region.View view = region.less(reference::drift, window).view(0, core.middle());
        List<WeightBounds> strips = planning.strips(view, window, TRIAL_STRIPS);
        if (!(WeightBounds.over(strips).potential().width() <= WIDEST_POTENTIAL)) {
            return CandidateMove.NONE;
        }
        double stopRate = planning.observationRate + 1 / time;
        ThinningRate thinning = ThinningRate.best(view, core, window, strips, stopRate, 0);
        return new CandidateMove(core, thinning.logCost() + LOG_COST, () -> {
            List<WeightBounds> fine = planning.strips(view, window, STRIPS);
            double ringRate = ThinningRate.atLeast(thinning.ringRate(), fine);
            return new OrnsteinUhlenbeckMove(reference, view, window, ends, time, planning.firstTime, ringRate, fine);
        });
    }
}
