package io.skewsim.internal.sampling.observer;

import java.io.Serializable;

/**
 * A quantity that has one value for each draw and time. Expectations may use it by its name.
 *
 * @param isReported whether it is also a column of {@code draws/}, and its mean a row of {@code expectations/}
 */
public record Column(String name, Type type, Group group, boolean isReported) implements Serializable {
    /** How its values are saved. In memory all are doubles. */
    public enum Type {
        REAL,
        COUNT
    }

    /**
     * The groups of columns, in the order that released tables have them.
     * A new column belongs to {@link #ADDED}, which comes last, so that no released column moves.
     */
    public enum Group {
        POSITION,
        LOCAL_TIMES,
        EXIT,
        EXTREMES,
        CASE,
        ADDED
    }

    public static Column reported(String name, Type type, Group group) {
        return new Column(name, type, group, true);
    }

    /** A column that only expectations read. */
    public static Column hidden(String name) {
        return new Column(name, Type.REAL, Group.ADDED, false);
    }
}
