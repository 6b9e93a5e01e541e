package io.skewsim.internal.model.formula;

import io.skewsim.internal.numeric.Numbers;
import java.io.Serializable;

/**
 * The model's own clock. The compiler, the samplers, the tally and the solver all count the time elapsed since the start, and
 * what is typed or shown is on this clock.
 *
 * @param variable t, or what the model calls it
 * @param start its reading when the paths set out
 * @param end its reading at the horizon
 */
public record Timeline(String variable, double start, double end) implements Serializable {
    public static final String T = "t";

    /** Within this many doubles of each other, two readings are the same but for rounding. */
    private static final int ROUNDING = 8;

    public double elapsedAt(double reading) {
        return reading - start;
    }

    public double readingAfter(double elapsed) {
        return start + elapsed;
    }

    /** The spacing of the times that formulas can tell apart, since they add the start to the elapsed time. */
    public double ulp(double elapsed) {
        return Math.ulp(Math.abs(start) + Math.abs(elapsed));
    }

    /** How far apart two formulas may put one jump. */
    public double rounding(double elapsed) {
        return ROUNDING * ulp(elapsed);
    }

    /** For messages, as in "t = 2.5". */
    public String show(double elapsed) {
        return variable + " = " + Numbers.show(readingAfter(elapsed), start == 0 ? 6 : 10);
    }
}
