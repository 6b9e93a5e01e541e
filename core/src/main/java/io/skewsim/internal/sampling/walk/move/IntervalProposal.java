package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;

/**
 * Brownian motion with a constant drift, stopped at a given time or at its exit from an interval. A proposal has three
 * steps: {@link #drawTravel}, {@link #drawExit} and, after an exit, {@link #drawExitTime}. They are separate so that a
 * move can reject the proposal before the last and dearest. For one thread.
 *
 * <p>See docs/methods/walk.md, on moves inside a region.
 */
public final class IntervalProposal {
    private final BlockRandom random;
    private double toLower;
    private double toUpper;
    private double travel;
    private double duration;

    /** A {@link BridgePassage.Hit#index}, since storing a reference would cost a write barrier. */
    private int exit;

    IntervalProposal(BlockRandom random) {
        this.random = random;
    }

    /**
     * Begins a proposal at these distances from the interval's ends, and returns the displacement that the path would
     * have after the time t if the ends did not stop it. The series of the later steps need t ≤ (toLower + toUpper)².
     */
    public double drawTravel(double toLower, double toUpper, double drift, double t) {
        this.toLower = toLower;
        this.toUpper = toUpper;
        duration = t;
        travel = drift * t + Math.sqrt(t) * random.gaussian();
        return travel;
    }

    /** Draws whether the Brownian bridge with that displacement hits an end, and which end it hits first. */
    public boolean drawExit() {
        exit = BridgePassage.firstHit(toLower, toUpper, travel, 2 / duration, random.uniform())
                .index();
        return exit >= 0;
    }

    /** A bridge that hit no end lies inside, unless rounding lost the last 1e-16 of the probability of a hit. */
    public boolean endsInside() {
        return travel > -toLower && travel < toUpper;
    }

    /** The {@link Side#index} of the end that was hit. */
    public int exitIndex() {
        return exit;
    }

    public Side exitSide() {
        return exit == Side.LOWER.index() ? Side.LOWER : Side.UPPER;
    }

    /** Draws the time at which the bridge first hit that end. */
    public double drawExitTime() {
        double inward = 1 - 2 * exit;
        double near = Branchless.ifNegative(inward, toUpper, toLower);
        double far = Branchless.ifNegative(inward, toLower, toUpper);
        duration = BridgePassage.timeOfNearHit(near, far, inward * travel, duration, random);
        return duration;
    }

    /** Draws the extremes of an accepted proposal, which went from one point to another within (lower, upper). */
    public void drawExtremes(RunningExtremes extremes, int region, double from, double to, double lower, double upper) {
        if (exit < 0) {
            extremes.bridge(region, from, to, duration, lower, upper);
        } else {
            extremes.passage(region, from, to, duration, exit == Side.LOWER.index() ? upper : lower);
        }
    }
}
