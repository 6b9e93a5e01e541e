package io.skewsim.internal.solver;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.solver.element.LiveMeasure;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import io.skewsim.internal.solver.stepping.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Integrates the forward equation in time at one {@link Resolution}, with adaptive {@link Stage}s. Each stage has
 * elements of its own, on the window where the law can then be. It is solved twice, finely and coarsely, and is
 * shortened until the two agree to the tolerance. So a law that stays put takes one stage, and one that travels takes
 * many.
 */
final class Evolution {
    /** The coarser solution has half the steps, and elements of this much lower order. */
    private static final int COARSER_ORDERS = 2;

    /** The error of a stage goes as about this power of its length. */
    private static final int ERROR_ORDER = 9;

    private static final double SAFETY = 0.9;
    private static final Interval STAGE_RATIO = new Interval(0.1, 4);

    /** A difference under this is taken for rounding, and accepted, if a stage ten times shorter has not halved it. */
    private static final double LARGEST_ROUNDING = 1e-5;

    /** The shortest stage, as a share of the time to reach. A law that needs shorter ones is lost in rounding. */
    private static final double SHORTEST = 1e-30;

    /**
     * With no horizon, the solution goes from one snapshot to the next. The interval between them is chosen to cut
     * the share alive by about this factor, but at most doubles the time.
     */
    private static final double FALL_PER_INTERVAL = 1e3;
    /** At a resolution with more steps in a stage than this, the intervals are longer in proportion. */
    private static final double STEPS_PER_INTERVAL = 18;
    /** The snapshots set out from the last time at which this share was alive, so that they span the whole tail. */
    private static final double BEFORE_THE_TAIL = 1e-3;

    private static final int MOST_SNAPSHOTS = 160;

    private record State(LiveMeasure alive, CumulativeTotals totals, double time) {}

    private final Equation equation;
    private final StagePlanner planner;
    private final double origin;

    /** Whether the places at which paths end must be resolved, and not only their number. */
    private final boolean placesMatter;

    private final boolean variesInTime;
    private final Resolution resolution;
    private LiveMeasure alive;
    private CumulativeTotals totals;
    private double time;
    private double stageLength;
    private double tolerance;
    private double workLeft;
    private boolean resolved = true;
    private State beforeTheTail;
    /** The live mass that was dropped, because it was negligible or could not be followed. */
    private double abandoned;

    /** The work is a limit, in time steps of one element. */
    Evolution(StagePlanner planner, double origin, LiveMeasure start, double time, double work, boolean placesMatter) {
        this.planner = planner;
        this.origin = origin;
        this.placesMatter = placesMatter;
        equation = planner.equation;
        resolution = planner.resolution;
        variesInTime = equation.variesInTime();
        this.time = time;
        alive = start;
        totals = new CumulativeTotals(equation.interfaces().size());
        tolerance = resolution.tolerance();
        workLeft = work;
        beforeTheTail = new State(alive, totals, time);
    }

    /**
     * False once a stage has been accepted beyond the tolerance, or more than a trace of live mass has been dropped.
     */
    boolean isResolved() {
        return resolved;
    }

    double workLeft() {
        return workLeft;
    }

    /**
     * Goes on until next to no path is alive. The first snapshot is at {@code lifetime}, a rough mean time alive, or
     * later.
     */
    SolvedLaw advanceToTheEnd(double lifetime) {
        alive = beforeTheTail.alive;
        totals = beforeTheTail.totals;
        time = beforeTheTail.time;
        abandoned = 0;
        List<SurvivingTail.Snapshot> snapshots = new ArrayList<>();
        double interval = Math.max(time, lifetime - time);
        double surviving = Math.abs(alive.mass());
        SolvedLaw law;
        do {
            double before = surviving;
            // A stage's tolerance is absolute, and would let the steps grow past what the survivors need.
            stageLength = Math.min(stageLength, interval);
            law = advanceTo(time + interval);
            surviving = Math.abs(law.live.mass());
            snapshots.add(new SurvivingTail.Snapshot(law.atInfiniteTime(SurvivingTail.NONE), surviving + abandoned));
            double fall = surviving < before ? Math.log(before / surviving) : 0;
            interval = Math.max(1, resolution.steps() / STEPS_PER_INTERVAL)
                    * Math.min(time, interval * Math.log(FALL_PER_INTERVAL) / fall);
        } while (resolved && surviving > resolution.survivors() && snapshots.size() < MOST_SNAPSHOTS);
        resolved &= surviving <= resolution.survivors();
        return law.atInfiniteTime(new SurvivingTail(snapshots));
    }

    SolvedLaw advanceTo(double target) {
        stageLength = stageLength == 0 ? target - time : stageLength;
        // Of the last rejected stage that halved the difference; they tell rounding from an error that still falls.
        double rejectedDifference = Double.POSITIVE_INFINITY;
        double rejectedLength = 0;
        while (true) {
            boolean lastResort = workLeft <= 0 || stageLength < Math.max(Math.ulp(time), SHORTEST * target);
            stageLength = lastResort ? Math.max(stageLength, target - time) : stageLength;
            LiveMeasure kept = new LiveMeasure.Restriction(alive, widened(alive.support(resolution.cut())));
            Optional<Stage> next = variesInTime && (lastResort || Math.abs(alive.mass()) < resolution.survivors())
                    ? Optional.empty()
                    : planner.stage(
                            new Interval(time, Math.min(target, time + stageLength)),
                            kept.support(resolution.cut()),
                            stageLength / resolution.steps());
            if (next.isEmpty()) {
                return withNoneAlive(target);
            }
            double end = next.get().end();
            int pairs = (int) Math.ceil(resolution.steps() / 2.0 * Math.min(1, (end - time) / stageLength));
            SolvedLaw coarse = solve(kept, next.get(), resolution.order() - COARSER_ORDERS, pairs);
            SolvedLaw fine = solve(kept, next.get(), resolution.order(), 2 * pairs);
            double difference = difference(fine, coarse, next.get().unresolvedTime());
            if (difference < LARGEST_ROUNDING
                    && stageLength < rejectedLength * STAGE_RATIO.lower()
                    && difference > rejectedDifference / 2) {
                tolerance = Math.max(tolerance, 2 * difference);
            }
            double tried = stageLength;
            double ratio = SAFETY * Math.pow(tolerance / difference, 1.0 / ERROR_ORDER);
            stageLength = Math.min(
                    Math.min(equation.horizon(), planner.domain.end()),
                    stageLength * Math.max(STAGE_RATIO.lower(), Math.min(STAGE_RATIO.upper(), ratio)));
            if (difference > tolerance && !lastResort) {
                if (difference < rejectedDifference / 2) {
                    rejectedDifference = difference;
                    rejectedLength = tried;
                }

                continue;
            }
            resolved &= difference <= Math.max(tolerance, Solution.TOLERANCE);
            rejectedDifference = Double.POSITIVE_INFINITY;
            alive = fine.live;
            totals = fine.totals;
            time = end;
            if (end == target) {
                beforeTheTail = alive.mass() > BEFORE_THE_TAIL ? new State(alive, totals, time) : beforeTheTail;
                return fine;
            }
        }
    }

    /** Drops the live mass, which then shows as a defect in the total probability. */
    private SolvedLaw withNoneAlive(double target) {
        abandoned += Math.abs(alive.mass());
        resolved &= abandoned <= LARGEST_ROUNDING;
        Interval support = alive.support(resolution.cut());
        PiecewiseDensity none = PiecewiseDensity.empty(
                support.width() > 0 ? support : planner.domain.mesh().span());
        alive = none;
        time = target;
        return new SolvedLaw(target, equation, origin, none, totals);
    }

    /** A {@link LiveMeasure.Restriction} leaves out the upper end of its span, where a point start would lie. */
    private static Interval widened(Interval support) {
        return new Interval(support.lower(), Math.nextUp(support.upper()));
    }

    private double difference(SolvedLaw fine, SolvedLaw coarse, double unresolvedTime) {
        double inTimeAlive =
                (Math.abs(fine.timeAlive() - coarse.timeAlive()) - unresolvedTime) / Math.abs(fine.timeAlive());
        double inPlaces = placesMatter ? fine.distanceInLatestPlacesTo(coarse) : 0;
        return Math.max(Math.max(fine.distanceTo(coarse), inPlaces), inTimeAlive > 0 ? Math.min(1, inTimeAlive) : 0);
    }

    private SolvedLaw solve(LiveMeasure start, Stage next, int order, int steps) {
        workLeft -= next.work(steps);
        Stage.EndState endState = next.solve(start, totals, order, steps);
        return new SolvedLaw(next.end(), equation, origin, endState.live(), endState.totals());
    }
}
