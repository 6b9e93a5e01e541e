package io.skewsim.internal.spark.draws;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.sampling.observer.Column;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A column of the table of draws, which has one row for each draw and time.
 *
 * @param source where its values come from
 * @param group its place among the others
 */
public record DrawColumn(String name, Source source, Type type, Column.Group group, boolean isNullable)
        implements Serializable {
    /** The words of {@code exit_by}, by {@link Fate#index}. */
    public static final List<String> CAUSES = Fate.EXITS.stream().map(Fate::key).toList();

    /** What every path has, or else an observer's column of the same name. */
    public enum Source {
        DRAW,
        TIME,
        CASE,
        POSITION,
        EXIT_TIME,
        EXIT_BY,
        OBSERVER
    }

    public enum Type {
        LONG,
        DOUBLE,
        STRING
    }

    /** The columns of one run. */
    public static List<DrawColumn> of(Recording recording) {
        List<DrawColumn> columns = new ArrayList<>(List.of(
                new DrawColumn("draw", Source.DRAW, Type.LONG, Column.Group.POSITION, false),
                new DrawColumn("time", Source.TIME, Type.DOUBLE, Column.Group.POSITION, false),
                new DrawColumn("x", Source.POSITION, Type.DOUBLE, Column.Group.POSITION, false)));
        if (recording.canEnd()) {
            columns.add(new DrawColumn("exit_time", Source.EXIT_TIME, Type.DOUBLE, Column.Group.POSITION, true));
            columns.add(new DrawColumn("exit_by", Source.EXIT_BY, Type.STRING, Column.Group.EXIT, true));
        }
        for (Column column : recording.reportedColumns()) {
            Type type = column.type() == Column.Type.COUNT ? Type.LONG : Type.DOUBLE;
            columns.add(new DrawColumn(column.name(), Source.OBSERVER, type, column.group(), false));
        }
        return inOrder(columns.stream());
    }

    /** The columns of a sweep, from those of its cases. A case has nulls in a column that it lacks. */
    public static List<DrawColumn> ofAll(Set<List<DrawColumn>> cases) {
        Stream<DrawColumn> ofAny = cases.stream()
                .sorted(Comparator.comparing(List::toString)) // a set's own order differs from one JVM to the next
                .flatMap(List::stream)
                .distinct()
                .map(column -> cases.stream().allMatch(own -> own.contains(column))
                        ? column
                        : new DrawColumn(column.name, column.source, column.type, column.group, true));
        return inOrder(Stream.concat(
                ofAny, Stream.of(new DrawColumn(Sweep.CASE, Source.CASE, Type.LONG, Column.Group.CASE, false))));
    }

    /** Within a group, columns keep the order in which they come. */
    private static List<DrawColumn> inOrder(Stream<DrawColumn> columns) {
        return columns.sorted(Comparator.comparing(DrawColumn::group)).toList();
    }

    public static int countRandom(List<DrawColumn> columns) {
        return (int) columns.stream().filter(DrawColumn::isRandom).count();
    }

    /** Whether its values need sampling. The others only say which row this is. */
    public boolean isRandom() {
        return source != Source.DRAW && source != Source.TIME && source != Source.CASE;
    }

    /**
     * The values of a random column at the time of an index, by draw of a batch. NaN stands for null, and an index of {@link #CAUSES}
     * for its word. The array is the batch's own, or else the given one, filled.
     */
    public double[] values(DrawBatch batch, int time, double[] spare) {
        switch (source) {
            case DRAW, TIME, CASE -> throw new IllegalStateException(name + " is not random");
            case POSITION -> {
                return batch.positions[time];
            }
            case OBSERVER -> {
                if (batch.hasColumn(name)) {
                    return batch.column(name, time);
                }
                Arrays.fill(spare, 0, batch.size(), Double.NaN);
            }
            case EXIT_TIME -> {
                for (int k = 0; k < batch.size(); k++) {
                    spare[k] = batch.hasEnded(k, time) ? batch.exitReading(k) : Double.NaN;
                }
            }
            case EXIT_BY -> {
                for (int k = 0; k < batch.size(); k++) {
                    spare[k] = batch.hasEnded(k, time) ? batch.fates[k].index() : Double.NaN;
                }
            }
        }
        return spare;
    }
}
