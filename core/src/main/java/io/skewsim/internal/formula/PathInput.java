package io.skewsim.internal.formula;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What an expectation may ask of a path, besides its position.
 *
 * @param time the time that {@code x_at} names; else 0
 * @param column the name of an observer's column; else empty
 */
public record PathInput(Kind kind, double time, String column) implements Serializable {
    /** The columns of release 0.2.0, which it saved as kinds of their own, with the index of an interface. */
    private static final Pattern RELEASED_COLUMN = Pattern.compile("(average|maximum|minimum|local_time)(?:_(\\d+))?");

    public enum Kind {
        TIME,
        START,
        POSITION_AT,
        ALIVE,
        TIME_ALIVE,
        COLUMN
    }

    public static PathInput of(Kind kind) {
        return new PathInput(kind, 0, "");
    }

    public static PathInput positionAt(double time) {
        return new PathInput(Kind.POSITION_AT, time, "");
    }

    public static PathInput ofColumn(String name) {
        return new PathInput(Kind.COLUMN, 0, name);
    }

    /** Its spelling in the digest by which a run folder knows its model. It must never change, or saved runs would not be resumed. */
    String savedName() {
        if (kind != Kind.COLUMN) {
            return kind + ":" + Double.toHexString(time);
        }
        Matcher released = RELEASED_COLUMN.matcher(column);
        if (!released.matches()) {
            return kind + ":" + column;
        }
        int index = released.group(2) == null ? 0 : Integer.parseInt(released.group(2)) - 1;
        return released.group(1).toUpperCase(Locale.ROOT) + ":" + Double.toHexString(index);
    }

    /** The index of the time that {@code x_at} means, which may be typed to nine digits; empty if it is none of them. */
    public OptionalInt indexAmong(List<Double> times) {
        int found = Collections.binarySearch(times, time);
        return IntStream.of(found, -found - 1, -found - 2)
                .filter(i -> i >= 0 && i < times.size() && Math.abs(times.get(i) - time) <= 1e-9 * Math.abs(time))
                .findFirst();
    }
}
