package io.skewsim.internal.verify.solver;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Follows a law through time in stages. Each stage has elements of its own, on the window where the law can then be, and
 * is as long as a coarser solution of it allows. So a law that stays put takes one stage, and one that travels takes
 * many small ones.
 */
final class Evolution {
    /** The coarser solution has half the steps, and elements of this much lower order. */
    private static final int COARSER_ORDERS = 2;

    /** The error of a stage goes as about this power of its length. */
    private static final int ERROR_ORDER = 9;

    private static final double SAFETY = 0.9;
    private static final Interval STAGE_RATIO = new Interval(0.1, 4);

    /** A difference under this that a far shorter stage does not reduce is rounding, and is accepted. */
    private static final double LARGEST_ROUNDING = 1e-5;

    /** As a share of the time to reach. A law that shorter stages still do not resolve is lost in rounding. */
    private static final double SHORTEST = 1e-30;

    /** With no horizon, the solution goes on in periods, each meant to cut the share alive by this factor at most, and at most to double the time. */
    private static final double FALL_IN_A_PERIOD = 1e3;
    /** A level with more steps than this has longer periods in proportion. */
    private static final double STEPS_OF_A_PERIOD = 18;
    /** The periods set out from the last time at which this share was alive, so that they see the whole tail of the exit time. */
    private static final double BEFORE_THE_TAIL = 1e-3;

    private static final int MOST_PERIODS = 160;

    private record State(Mass alive, Totals totals, double time) {}

    private final Equation equation;
    private final Course course;
    private final double origin;

    /** Whether the places at which paths end must be resolved, and not only their number. */
    private final boolean placesMatter;

    private final boolean changes;
    private final Level level;
    private Mass alive;
    private Totals totals;
    private double time;
    private double stage;
    private double tolerance;
    private double workLeft;
    private boolean resolved = true;
    private State beforeTheTail;
    /** The mass that was still alive when it was taken as none. */
    private double abandoned;

    /** The work is in steps of one element. */
    Evolution(Course course, double origin, Mass start, double time, double work, boolean placesMatter) {
        this.course = course;
        this.origin = origin;
        this.placesMatter = placesMatter;
        equation = course.equation;
        level = course.level;
        changes = equation.variesInTime();
        this.time = time;
        alive = start;
        totals = new Totals(equation.interfaces().size());
        tolerance = level.tolerance();
        workLeft = work;
        beforeTheTail = new State(alive, totals, time);
    }

    /** False once a stage has had to be taken as it came, since the work had run out. */
    boolean isResolved() {
        return resolved;
    }

    double workLeft() {
        return workLeft;
    }

    /** Period by period, from about the mean time alive, until next to no path is left. */
    Law advanceToTheEnd(double lifetime) {
        alive = beforeTheTail.alive;
        totals = beforeTheTail.totals;
        time = beforeTheTail.time;
        abandoned = 0;
        List<Survivors.Checkpoint> checkpoints = new ArrayList<>();
        double period = Math.max(time, lifetime - time);
        double left = Math.abs(alive.mass());
        Law law;
        do {
            double before = left;
            // A stage's tolerance is absolute, and would let the steps grow past what the survivors need.
            stage = Math.min(stage, period);
            law = advanceTo(time + period);
            left = Math.abs(law.live.mass());
            checkpoints.add(new Survivors.Checkpoint(law.inTheEnd(Survivors.NONE), left + abandoned));
            double fall = left < before ? Math.log(before / left) : 0;
            period = Math.max(1, level.steps() / STEPS_OF_A_PERIOD)
                    * Math.min(time, period * Math.log(FALL_IN_A_PERIOD) / fall);
        } while (resolved && left > level.left() && checkpoints.size() < MOST_PERIODS);
        resolved &= left <= level.left();
        return law.inTheEnd(new Survivors(checkpoints));
    }

    Law advanceTo(double target) {
        stage = stage == 0 ? target - time : stage;
        // The last rejected stage that had halved the difference.
        double rejected = Double.POSITIVE_INFINITY;
        double rejectedStage = 0;
        while (true) {
            boolean lastResort = workLeft <= 0 || stage < Math.max(Math.ulp(time), SHORTEST * target);
            stage = lastResort ? Math.max(stage, target - time) : stage;
            Mass kept = new Mass.Part(alive, widened(alive.support(level.cut())));
            Optional<Stage> next = changes && (lastResort || Math.abs(alive.mass()) < level.left())
                    ? Optional.empty()
                    : course.stage(
                            new Interval(time, Math.min(target, time + stage)),
                            kept.support(level.cut()),
                            stage / level.steps());
            if (next.isEmpty()) {
                return withNoneAlive(target);
            }
            double end = next.get().end();
            int pairs = (int) Math.ceil(level.steps() / 2.0 * Math.min(1, (end - time) / stage));
            Law coarse = solve(kept, next.get(), level.order() - COARSER_ORDERS, pairs);
            Law fine = solve(kept, next.get(), level.order(), 2 * pairs);
            double difference = difference(fine, coarse, next.get().blurOfTime());
            if (difference < LARGEST_ROUNDING
                    && stage < rejectedStage * STAGE_RATIO.lower()
                    && difference > rejected / 2) {
                tolerance = Math.max(tolerance, 2 * difference);
            }
            double tried = stage;
            double ratio = SAFETY * Math.pow(tolerance / difference, 1.0 / ERROR_ORDER);
            stage = Math.min(
                    Math.min(equation.horizon(), course.domain.end()),
                    stage * Math.max(STAGE_RATIO.lower(), Math.min(STAGE_RATIO.upper(), ratio)));
            if (difference > tolerance && !lastResort) {
                if (difference < rejected / 2) {
                    rejected = difference;
                    rejectedStage = tried;
                }

                continue;
            }
            resolved &= difference <= Math.max(tolerance, Solution.TOLERANCE);
            rejected = Double.POSITIVE_INFINITY;
            alive = fine.live;
            totals = fine.totals;
            time = end;
            if (end == target) {
                beforeTheTail = alive.mass() > BEFORE_THE_TAIL ? new State(alive, totals, time) : beforeTheTail;
                return fine;
            }
        }
    }

    /** What is left shows as a defect in the total. */
    private Law withNoneAlive(double target) {
        abandoned += Math.abs(alive.mass());
        resolved &= abandoned <= LARGEST_ROUNDING;
        Interval support = alive.support(level.cut());
        Spectrum none = Spectrum.empty(
                support.width() > 0 ? support : course.domain.mesh().span());
        alive = none;
        time = target;
        return new Law(target, equation, origin, none, totals);
    }

    /** So that a point start on its upper end is kept. */
    private static Interval widened(Interval support) {
        return new Interval(support.lower(), Math.nextUp(support.upper()));
    }

    private double difference(Law fine, Law coarse, double blurOfTime) {
        double inTimeAlive =
                (Math.abs(fine.timeAlive() - coarse.timeAlive()) - blurOfTime) / Math.abs(fine.timeAlive());
        double inPlaces = placesMatter ? fine.distanceOfLatestDeathsTo(coarse) : 0;
        return Math.max(Math.max(fine.distanceTo(coarse), inPlaces), inTimeAlive > 0 ? Math.min(1, inTimeAlive) : 0);
    }

    private Law solve(Mass start, Stage next, int order, int steps) {
        workLeft -= next.work(steps);
        Stage.Outcome outcome = next.solve(start, totals, order, steps);
        return new Law(next.end(), equation, origin, outcome.live(), outcome.totals());
    }
}
