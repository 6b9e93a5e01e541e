package io.skewsim.internal.model;

import io.skewsim.internal.numeric.Side;

/** The names of the columns that the built-in observers declare, by which expectations and tables refer to them. */
public final class PathColumns {
    public static final String START = "x0";
    public static final String AVERAGE = "average";
    public static final String MAXIMUM = "maximum";
    public static final String MINIMUM = "minimum";

    private PathColumns() {}

    /** The interfaces are indexed from 0, and named from 1. */
    public static String localTime(int interfaceIndex) {
        return "local_time_" + (interfaceIndex + 1);
    }

    public static String extreme(Side side) {
        return side == Side.UPPER ? MAXIMUM : MINIMUM;
    }
}
