package io.skewsim.internal.sampling.walk.move;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.function.DoubleFunction;

/** What the planners share. Any radius and any rate of at least sup (φ + killing) is exact; their choices only buy speed. */
public final class PlanningContext {
    /** Between the radii that are tried. The cost is flat near its least, so a finer grid gains nothing. */
    private static final double RATIO = 1.4;

    /** In log cost: a gain of less is a tie. */
    private static final double TIE = 1e-3;

    /** A shorter move would be mostly rounding. */
    private static final int LEAST_ULPS = 16;

    /** Strips and cells that may be bounded in all, which takes some ten seconds. */
    private static final long MOST_ENCLOSURES = 60_000_000;

    /** A radius of this many times the travel to a ring is idle, and would spread that ring rate where none is needed. */
    private static final double IDLE = 100;

    /** A choice of radius and rates. */
    public interface MoveDesign {
        /** Of the proposals for each unit of time. */
        double logCost();

        double ringRate();

        /** Of the reference. */
        default double drift() {
            return 0;
        }

        default double travelToARing() {
            return ringRate() == 0
                    ? Double.POSITIVE_INFINITY
                    : 1 / Math.sqrt(ringRate()) + Math.abs(drift()) / ringRate();
        }
    }

    /** Observations and jumps for each unit of time; each cuts a move short. */
    public final double observationRate;

    /** Finite, even if the last time is not. */
    public final double horizon;

    /** No later than that. */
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

    /** With a limit of its own, for moves that only buy speed and must not get a model refused. */
    public PlanningContext apart() {
        return new PlanningContext(observationRate, horizon, firstTime);
    }

    public boolean hasWorkToSpare() {
        return enclosures < MOST_ENCLOSURES / 2;
    }

    /** Counts the work of bounding a span of a region in strips. */
    public void survey(Region region, Interval span, int strips) {
        enclosures += strips + region.cellsIn(span);
        if (enclosures > MOST_ENCLOSURES) {
            throw tooLarge(region, span.middle());
        }
    }

    public List<WeightBounds> strips(Region.View view, Interval domain, int count) {
        survey(view.region(), domain, count);
        return view.strips(domain.lower(), domain.width() / count, count);
    }

    public static InvalidInputException tooLarge(Region region, double y) {
        return new InvalidInputException("by x = " + show(region.toX(y))
                + " the formulas have changed too much for the limit of 256 MB of compiled tables or the work allowed for"
                + " them; " + ModelAdvice.changingTheLaw("a shorter horizon or a wall"));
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
