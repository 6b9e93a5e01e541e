package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.BridgePassage.Hit;

/**
 * Brownian motion with a constant drift, stopped at a time t or at its exit from an interval. It starts at the
 * distances {@code toLower} and {@code toUpper} from the ends, and the series need t ≤ (toLower + toUpper)².
 *
 * <p>A proposal has three steps. The move draws the Gaussian {@code travel} that the path would have at t if the ends did
 * not stop it. Then come {@link #drawExit} and, after an exit, {@link #drawExitTime}. They are separate so that a move
 * can reject the proposal before the last and dearest. The move keeps their results, since holding them in an object
 * made the hot loops slower.
 *
 * <p>See docs/methods/walk.md, on moves inside a region.
 */
public final class IntervalProposal {
    private IntervalProposal() {}

    /** Draws which end the Brownian bridge with that travel hits first, if any. */
    public static Hit drawExit(double toLower, double toUpper, double travel, double t, BlockRandom random) {
        return BridgePassage.firstHit(toLower, toUpper, travel, 2 / t, random.uniform());
    }

    /** A bridge that hit no end lies inside, unless rounding lost the last 1e-16 of the probability of a hit. */
    public static boolean endsInside(double toLower, double toUpper, double travel) {
        return travel > -toLower && travel < toUpper;
    }

    /** Returns −1 for an exit at the lower end, and 1 for one at the upper. */
    public static double sign(Hit exit) {
        return 2 * exit.index() - 1;
    }

    /** Draws the time at which the bridge first hit the end by which it exits. */
    public static double drawExitTime(
            Hit exit, double toLower, double toUpper, double travel, double t, BlockRandom random) {
        double sign = sign(exit);
        double near = Branchless.ifNegative(sign, toLower, toUpper);
        double far = Branchless.ifNegative(sign, toUpper, toLower);
        return BridgePassage.timeOfNearHit(near, far, -sign * travel, t, random);
    }

    /** Draws the extremes of an accepted proposal, which went from one point to another within (lower, upper). */
    public static void drawExtremes(
            Hit exit,
            RunningExtremes extremes,
            int region,
            double from,
            double to,
            double duration,
            double lower,
            double upper) {
        if (exit == Hit.NEITHER) {
            extremes.bridge(region, from, to, duration, lower, upper);
        } else {
            extremes.passage(region, from, to, duration, Branchless.ifNegative(sign(exit), upper, lower));
        }
    }
}
