package io.skewsim.internal.formula;

import io.skewsim.internal.numeric.NumberText;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;

/**
 * The model's own time, which begins at {@code start_time}. The compiler, the samplers, the tally and the solver all
 * count the time elapsed since that start, and what is typed or shown is a reading: the start plus the elapsed time.
 *
 * @param variable t, or what the model calls it
 * @param start the reading when the paths set out
 * @param readings those at which the paths are observed, as they were typed; the last is the horizon
 */
public record Timeline(String variable, double start, List<Double> readings) implements Serializable {
    public static final String T = "t";

    /** Within this many doubles of each other, two readings are the same but for rounding. */
    private static final int ROUNDING = 8;

    public double elapsedAt(double reading) {
        return reading - start + 0.0;
    }

    /**
     * The reading after an elapsed time. A time of observation comes back as it was typed, which adding the start could
     * miss by a double.
     */
    public double readingAfter(double elapsed) {
        if (start == 0) {
            return elapsed;
        }
        int found = Collections.binarySearch(readings, start + elapsed);
        int next = found >= 0 ? found : -found - 1;
        for (int i = Math.max(0, next - 1); i <= next + 1 && i < readings.size(); i++) {
            if (elapsedAt(readings.get(i)) == elapsed) {
                return readings.get(i);
            }
        }
        return start + elapsed;
    }

    /** The reading at the horizon. */
    public double end() {
        return readings.get(readings.size() - 1);
    }

    /** The time elapsed at each reading. */
    public List<Double> elapsed() {
        return readings.stream().map(this::elapsedAt).toList();
    }

    /** The spacing of the times that formulas can tell apart, since they add the start to the elapsed time. */
    public double ulp(double elapsed) {
        return Math.ulp(Math.abs(start) + Math.abs(elapsed));
    }

    /** How far apart two formulas may put one jump. */
    public double rounding(double elapsed) {
        return ROUNDING * ulp(elapsed);
    }

    /** A time for messages, as in "t = 2.5". */
    public String show(double elapsed) {
        return variable + " = " + showReading(elapsed);
    }

    /** The number alone. A late start takes up some of its digits, so more are shown. */
    public String showReading(double elapsed) {
        return NumberText.show(readingAfter(elapsed), start == 0 ? 6 : 10);
    }
}
