package io.skewsim.internal.spark;

import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.sampling.path.Fate;
import io.skewsim.internal.summary.Observables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A column of the draws, which have one row for each draw and time. */
record DrawColumn(Kind kind, String name, int boundary) implements Serializable {
    /** The words of {@code exit_by}, by their codes. */
    static final List<String> CAUSES =
            Stream.of(Fate.values()).flatMap(fate -> fate.cause().stream()).toList();

    private static final Map<Fate, Integer> CODES = new EnumMap<>(Fate.class);

    static {
        Stream.of(Fate.values())
                .forEach(fate -> fate.cause().ifPresent(cause -> CODES.put(fate, CAUSES.indexOf(cause))));
    }

    enum Kind {
        DRAW,
        TIME,
        X,
        EXIT_TIME,
        LOCAL_TIME,
        EXIT_BY
    }

    static List<DrawColumn> of(Recording recording) {
        List<DrawColumn> columns = new ArrayList<>(List.of(
                new DrawColumn(Kind.DRAW, "draw", 0),
                new DrawColumn(Kind.TIME, "time", 0),
                new DrawColumn(Kind.X, "x", 0)));
        if (recording.absorbs()) {
            columns.add(new DrawColumn(Kind.EXIT_TIME, "exit_time", 0));
        }
        for (int i = 0; i < recording.recordedInterfaces(); i++) {
            columns.add(new DrawColumn(Kind.LOCAL_TIME, Observables.localTimeName(i), i));
        }
        if (recording.absorbs()) {
            columns.add(new DrawColumn(Kind.EXIT_BY, "exit_by", 0));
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
            case EXIT_BY -> batch.exitTimes[k] <= now ? CODES.get(batch.fates[k]) : Double.NaN;
        };
    }
}
