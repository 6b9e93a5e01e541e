package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.walk.move.RunningExtremes;
import java.util.Arrays;

/**
 * The extremes of a whole path, in x. The moves keep their {@link RunningExtremes} in the y of one epoch, so those must be carried
 * over whenever an event puts the path at another place or in another epoch.
 */
final class PathExtremes {
    private final RunningExtremes running;
    /** Working memory, to find an extreme's place in a diffusion. */
    private final EntryPoint place;
    /** By {@link Side#index}. */
    private final double[] furthest = new double[2];

    PathExtremes(RunningExtremes running, EntryPoint place) {
        this.running = running;
        this.place = place;
    }

    void begin(double start) {
        Arrays.fill(furthest, start);
    }

    /** The start, the present x and the running extreme are each rounded in their own way, so this takes the furthest of all. */
    double upToNow(Side side, UnitDiffusion diffusion, double x) {
        include(side, x);
        return include(side, running.x(side, diffusion));
    }

    /** Counts a place at which the path has been, and returns the extreme so far. */
    private double include(Side side, double x) {
        int i = side.index();
        furthest[i] = side == Side.UPPER ? Math.max(furthest[i], x) : Math.min(furthest[i], x);
        return furthest[i];
    }

    /** The path goes from an x in one diffusion to a point of another, or of the same. */
    void carryOver(UnitDiffusion left, double from, UnitDiffusion entered, EntryPoint to) {
        for (int i = 0; i < furthest.length; i++) {
            Side side = Side.BOTH.get(i);
            upToNow(side, left, from);
            if (include(side, to.x()) == to.x()) {
                running.begin(side, to);
            } else {
                place.place(entered, entered.span().clamp(furthest[i]));
                running.begin(side, place);
            }
        }
    }
}
