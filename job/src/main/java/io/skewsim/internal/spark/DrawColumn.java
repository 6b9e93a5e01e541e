package io.skewsim.internal.spark;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.summary.Observables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A column of the draws, which have one row for each draw and time. */
record DrawColumn(Kind kind, String name, int boundary) implements Serializable {
    /** The words of {@code exit_by}, by {@link Fate#index}. */
    static final List<String> CAUSES = Fate.EXITS.stream().map(Fate::key).toList();

    enum Kind {
        DRAW,
        TIME,
        X,
        EXIT_TIME,
        LOCAL_TIME,
        EXIT_BY,
        MAXIMUM,
        MINIMUM
    }

    static List<DrawColumn> of(Recording recording) {
        List<DrawColumn> columns = new ArrayList<>(List.of(
                new DrawColumn(Kind.DRAW, "draw", 0),
                new DrawColumn(Kind.TIME, "time", 0),
                new DrawColumn(Kind.X, "x", 0)));
        if (recording.canEnd()) {
            columns.add(new DrawColumn(Kind.EXIT_TIME, "exit_time", 0));
        }
        for (int i = 0; i < recording.recordedInterfaces(); i++) {
            columns.add(new DrawColumn(Kind.LOCAL_TIME, Observables.localTimeName(i), i));
        }
        if (recording.canEnd()) {
            columns.add(new DrawColumn(Kind.EXIT_BY, "exit_by", 0));
        }
        if (recording.extremes()) {
            columns.addAll(
                    List.of(new DrawColumn(Kind.MAXIMUM, "maximum", 0), new DrawColumn(Kind.MINIMUM, "minimum", 0)));
        }
        return columns;
    }

    boolean isRandom() {
        return kind != Kind.DRAW && kind != Kind.TIME;
    }

    boolean isNullable() {
        return kind == Kind.EXIT_TIME || kind == Kind.EXIT_BY;
    }

    /** The value for draw k of a batch, in any column but {@code draw}. NaN stands for null, and a code for a word. */
    double value(Batch batch, int k, int time, double now) {
        return switch (kind) {
            case DRAW -> throw new IllegalStateException("draw is no double");
            case TIME -> now;
            case X -> batch.positions[time][k];
            case EXIT_TIME -> batch.exitTimes[k] <= now ? batch.exitTimes[k] : Double.NaN;
            case LOCAL_TIME -> batch.localTimes[time][boundary][k];
            case MAXIMUM -> batch.extremes[Side.UPPER.index()][time][k];
            case MINIMUM -> batch.extremes[Side.LOWER.index()][time][k];
            case EXIT_BY -> batch.exitTimes[k] <= now ? batch.fates[k].index() : Double.NaN;
        };
    }
}
