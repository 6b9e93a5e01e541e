package io.skewsim.internal.model;

import io.skewsim.internal.formula.parse.Names;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the columns that the built-in observers declare, by which expectations and tables refer to them. */
public final class PathColumns {
    public static final String START = "x0";
    public static final String AVERAGE = "average";
    public static final String MAXIMUM = "maximum";
    public static final String MINIMUM = "minimum";

    private static final Pattern LOCAL_TIME = Pattern.compile("local_time_([1-9]\\d{0,5})");
    private static final List<String> FOR_EXPECTATIONS = List.of(AVERAGE, localTime(0), MAXIMUM, MINIMUM);

    /** What the parser needs of them. It knows {@link #START} itself, as a position. */
    public static final Names.Columns NAMES = new Names.Columns(
            name -> FOR_EXPECTATIONS.contains(name) || interfaceOf(name).isPresent(), FOR_EXPECTATIONS);

    private PathColumns() {}

    /** The interfaces are indexed from 0, and named from 1. */
    public static String localTime(int interfaceIndex) {
        return "local_time_" + (interfaceIndex + 1);
    }

    /** The index of the interface whose local time a column is; empty for any other column. */
    public static OptionalInt interfaceOf(String column) {
        Matcher matcher = LOCAL_TIME.matcher(column);
        return matcher.matches() ? OptionalInt.of(Integer.parseInt(matcher.group(1)) - 1) : OptionalInt.empty();
    }

    public static String extreme(Side side) {
        return side == Side.UPPER ? MAXIMUM : MINIMUM;
    }
}
