package io.skewsim.internal.numeric;

import java.util.List;
import java.util.Locale;

/** One of the two directions on the line: of a wall, of an end of an interval, or from a junction. */
public enum Side {
    LOWER(0, -1),
    UPPER(1, 1);

    public static final List<Side> BOTH = List.of(LOWER, UPPER);

    private static final Side[] BY_INDEX = {LOWER, UPPER};

    private final int index;
    private final int sign;

    Side(int index, int sign) {
        this.index = index;
        this.sign = sign;
    }

    /** Its place in an array that holds something for each side. */
    public int index() {
        return index;
    }

    /** The sign of a step toward it. */
    public int sign() {
        return sign;
    }

    public Side opposite() {
        return BY_INDEX[1 - index];
    }

    /** The double next to x on this side. */
    public double beside(double x) {
        return this == LOWER ? Math.nextDown(x) : Math.nextUp(x);
    }

    public <T> T pick(T lower, T upper) {
        return this == LOWER ? lower : upper;
    }

    /** The end of an interval on this side. */
    public double of(Interval interval) {
        return this == LOWER ? interval.lower() : interval.upper();
    }

    /** The name used in model files and tables. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
