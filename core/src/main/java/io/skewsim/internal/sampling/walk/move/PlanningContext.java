package io.skewsim.internal.sampling.walk.move;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * What the planners of one walk share: its times, a limit on the work of planning, and the search for a radius. Any
 * radius is exact, as is any ring rate of at least sup (φ + killing), so planning affects only speed.
 */
public final class PlanningContext {
    /**
     * The ratio of one radius that is tried to the next. The cost is flat near its minimum, so finer steps gain
     * nothing.
     */
    private static final double RATIO = 1.4;

    /** A gain of less than this in the log cost is a tie. */
    private static final double TIE = 1e-3;

    /** The least radius, in units in the last place of y. A shorter move would be mostly rounding. */
    private static final int LEAST_ULPS = 16;

    /** How many strips and cells may be bounded in all. That takes some ten seconds. */
    private static final long MOST_ENCLOSURES = 60_000_000;

    /**
     * A move seldom gets this many times as far as it travels before a ring. A larger radius gains nothing, and would
     * spread that ring rate to places that need none.
     */
    private static final double IDLE = 100;

    /** A radius and rates that a planner has tried for a move. */
    public interface MoveDesign {
        /** The logarithm of the work for each unit of time, counted in proposals. */
        double logCost();

        double ringRate();

        /** The reference's drift. */
        default double drift() {
            return 0;
        }

        default double travelToARing() {
            return ringRate() == 0
                    ? Double.POSITIVE_INFINITY
                    : 1 / Math.sqrt(ringRate()) + Math.abs(drift()) / ringRate();
        }
    }

    /** The number of observations and jumps in time for each unit of time. Each cuts a move short. */
    public final double observationRate;

    /** The time to plan for, which is finite even if the last observation time is not. */
    public final double horizon;

    /** The first observation time, or the horizon if that is earlier. */
    public final double firstTime;

    private long enclosures;

    public PlanningContext(double[] times, int jumps, double horizon) {
        this((times.length + jumps) / horizon, horizon, Math.min(times[0], horizon));
    }

    private PlanningContext(double observationRate, double horizon, double firstTime) {
        this.observationRate = observationRate;
        this.horizon = horizon;
        this.firstTime = firstTime;
    }

    /**
     * A context with a limit on work of its own. Optional moves are planned in it, so that they cannot get a model
     * refused.
     */
    public PlanningContext apart() {
        return new PlanningContext(observationRate, horizon, firstTime);
    }

    public boolean hasWorkToSpare() {
        return enclosures < MOST_ENCLOSURES / 2;
    }

    /** Counts the work of bounding a span of a region in strips, and refuses the model once that passes the limit. */
    public void countBounding(Region region, Interval span, int strips) {
        enclosures += strips + region.cellsIn(span);
        if (enclosures > MOST_ENCLOSURES) {
            throw tooLarge(region, span.middle());
        }
    }

    public List<WeightBounds> strips(Region.View view, Interval domain, int count) {
        countBounding(view.region(), domain, count);
        return view.strips(domain.lower(), domain.width() / count, count);
    }

    public static InvalidInputException tooLarge(Region region, double y) {
        return new InvalidInputException("by x = " + show(region.toX(y)) + " the formulas have changed too much for "
                + CompileBudget.MEMORY_LIMIT + " or the work allowed for them; "
                + ModelAdvice.changingTheLaw("a shorter horizon or a wall"));
    }

    /** Picks a radius for moves around y, by walking downhill in cost on a geometric grid. */
    public static <T extends MoveDesign> T bestRadius(
            double y, double guess, double largest, DoubleFunction<T> design) {
        double smallest = Math.max(LEAST_ULPS * Math.ulp(y), Double.MIN_NORMAL);
        double radius = Math.min(largest, Math.max(guess, smallest));
        T best = design.apply(radius);
        for (double factor : new double[] {1 / RATIO, RATIO}) {
            boolean moved = false;
            while (factor < 1 ? radius * factor > smallest : radius < largest) {
                double next = Math.min(largest, radius * factor);
                T candidate = design.apply(next);
                double gain = best.logCost() - candidate.logCost();
                // An overflowed cost always shrinks, and ties go to the larger radius if a move could use it.
                boolean better = factor < 1
                        ? gain > TIE || !Double.isFinite(best.logCost())
                        : gain > (radius < IDLE * best.travelToARing() ? -TIE : TIE);
                if (!better) {
                    break;
                }
                best = candidate;
                radius = next;
                moved = true;
            }
            if (moved) {
                break;
            }
        }
        return best;
    }
}
