package io.skewsim.internal.spark.draws;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.summary.Observables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A column of the draws, which have one row for each draw and time. */
public record DrawColumn(Kind kind, String name, int boundary, boolean isNullable) implements Serializable {
    /** The words of {@code exit_by}, by {@link Fate#index}. */
    public static final List<String> CAUSES = Fate.EXITS.stream().map(Fate::key).toList();

    /** In the order of the columns. */
    public enum Kind {
        DRAW,
        TIME,
        X,
        EXIT_TIME,
        LOCAL_TIME,
        EXIT_BY,
        MAXIMUM,
        MINIMUM,
        CASE
    }

    private DrawColumn(Kind kind, String name, int boundary) {
        this(kind, name, boundary, kind == Kind.EXIT_TIME || kind == Kind.EXIT_BY);
    }

    /** Those of a sweep whose cases have these. A case has nulls in a column that it lacks. */
    public static List<DrawColumn> ofAll(Set<List<DrawColumn>> cases) {
        return Stream.concat(
                        cases.stream()
                                .flatMap(List::stream)
                                .distinct()
                                .map(column -> cases.stream().allMatch(own -> own.contains(column))
                                        ? column
                                        : new DrawColumn(column.kind, column.name, column.boundary, true)),
                        Stream.of(new DrawColumn(Kind.CASE, Sweep.CASE, 0)))
                .sorted(Comparator.comparing(DrawColumn::kind).thenComparingInt(DrawColumn::boundary))
                .toList();
    }

    public static int countRandom(List<DrawColumn> columns) {
        return (int) columns.stream().filter(DrawColumn::isRandom).count();
    }

    public static List<DrawColumn> of(Recording recording) {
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

    public boolean isRandom() {
        return kind != Kind.TIME && !isWhole();
    }

    public boolean isWhole() {
        return kind == Kind.DRAW || kind == Kind.CASE;
    }

    /** The value for draw k of a batch, in any column but the whole numbers. NaN stands for null, and a code for a word. */
    public double value(DrawBatch batch, int k, int time, double now) {
        return switch (kind) {
            case DRAW, CASE -> throw new IllegalStateException(name + " is no double");
            case TIME -> now;
            case X -> batch.positions[time][k];
            case EXIT_TIME -> batch.hasEnded(k, time) ? batch.exitReading(k) : Double.NaN;
            case LOCAL_TIME ->
                boundary < batch.localTimes[time].length ? batch.localTimes[time][boundary][k] : Double.NaN;
            case MAXIMUM -> orNull(batch.extremes[Side.UPPER.index()], time, k);
            case MINIMUM -> orNull(batch.extremes[Side.LOWER.index()], time, k);
            case EXIT_BY -> batch.hasEnded(k, time) ? batch.fates[k].index() : Double.NaN;
        };
    }

    private static double orNull(double[][] byTime, int time, int k) {
        return byTime.length > 0 ? byTime[time][k] : Double.NaN;
    }
}
