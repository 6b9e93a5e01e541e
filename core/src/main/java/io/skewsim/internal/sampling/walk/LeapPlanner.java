package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Region;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.stream.IntStream;

/** Lengthens a {@link Leap} for as long as that makes it cheaper. */
record LeapPlanner(Planning planning, Chain chain, int index) {
    private static final int TRIAL_STRIPS = 8;
    private static final int STRIPS = 64;
    private static final double RATIO = 3;

    /** A proposal costs this share of a zone's. */
    private static final double LOG_COST = StrictMath.log(0.8);

    /** The most by which the log weight may range, so that neither process leaves the window much more often than the other. */
    private static final double WIDEST_POTENTIAL = 3;

    /** A core is so many deviations of the noise wide, and this share of the mean's travel. */
    private static final double CORE_DEVIATIONS = 2;

    private static final double CORE_TRAVEL = 0.125;

    /** For a core that begins at a point, and a move that lasts at least so long. */
    Candidate from(double edge, double shortest) {
        Candidate best = Candidate.NONE;
        for (double time = Math.min(shortest, planning.horizon); ; time = Math.min(RATIO * time, planning.horizon)) {
            Candidate longer = design(edge, time);
            if (!(longer.logCost() < best.logCost()) || time == planning.horizon) {
                return best.or(longer);
            }
            best = longer;
        }
    }

    private Candidate design(double edge, double time) {
        Region region = chain.region(index);
        Interval extent = region.extent();
        Spring near = Spring.through(
                region,
                Interval.point(edge)
                        .widened(Math.min(Math.sqrt(time), region.cellWidth(edge)))
                        .map(extent::clamp));
        double lever = near.lever(time);
        double width = CORE_DEVIATIONS * Math.min(Math.sqrt(time), near.deviation(lever))
                + CORE_TRAVEL * Math.abs(near.drift(edge)) * Math.min(time, lever);
        Interval core = new Interval(edge, extent.clamp(edge + width));
        // Through these two points the line leaves the least range to a cubic potential.
        Interval guess = near.reach(core, time).map(extent::clamp);
        Spring spring = Spring.through(region, guess.widened(-guess.width() / 4));
        Interval reach = spring.reach(core, time);
        Interval window = reach.map(extent::clamp);
        int[] ends = {PathState.INSIDE, PathState.INSIDE};
        for (Side side : Side.BOTH) {
            if (side.sign() * (side.of(reach) - region.end(side)) >= 0) {
                ends[side.index()] = index + side.index();
            }
        }
        boolean isClear = IntStream.of(ends)
                .allMatch(end -> end == PathState.INSIDE || chain.junction(end) instanceof Junction.OutOfReach);
        double miss = Math.abs(region.drift(window.middle()) - spring.drift(window.middle()));
        if (!(isClear && core.width() > 0 && reach.isFinite() && miss * window.width() < 4 * WIDEST_POTENTIAL)) {
            return Candidate.NONE;
        }
        Region.View view = region.less(spring::drift, window).view(0, core.middle());
        List<Bounds> strips = planning.strips(view, window, TRIAL_STRIPS);
        if (!(Bounds.over(strips).potential().width() <= WIDEST_POTENTIAL)) {
            return Candidate.NONE;
        }
        double stopRate =
                planning.observationRate + 1 / time + ZonePlanner.RINGS_FOR_A_DEATH * Math.max(0, view.killing(edge));
        Clocking clocking = Clocking.best(view, core, window, strips, stopRate, 0);
        return new Candidate(core, clocking.logCost() + LOG_COST, () -> {
            List<Bounds> fine = planning.strips(view, window, STRIPS);
            double ringRate = Clocking.atLeast(clocking.ringRate(), fine);
            return new Leap(spring, view, window, ends, time, planning.firstTime, ringRate, fine);
        });
    }
}
