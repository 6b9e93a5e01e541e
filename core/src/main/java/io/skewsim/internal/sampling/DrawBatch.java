package io.skewsim.internal.sampling;

import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import java.util.Arrays;
import java.util.Map;

/** Consecutive draws in columns, in buffers that are reused. A batch never spans two blocks. */
public final class DrawBatch {
    /** About so many values fit the processor's cache. */
    private static final int TARGET_VALUES = 1 << 16;

    /** By time, then by draw. */
    public final double[][] positions;

    /** By column of the {@link Recording}, then by time, then by draw. */
    private final double[][][] columns;

    private final Map<String, Integer> columnIndices;
    /** By draw, counted from the start; infinite for a path that is alive at the horizon. */
    public final double[] exitTimes;

    public final Fate[] fates;

    /** Whether a draw records more than its position at a single time. */
    private final boolean keepsMore;

    private final Timeline timeline;
    private final double[] elapsed;
    private final Draws draws;
    private final long end;
    private long first;
    private int size;

    /** The check runs about once a millisecond, and cancels the drawing by throwing. */
    public DrawBatch(DrawSource source, long from, long to, Runnable stopIfCancelled) {
        Recording recording = source.recording();
        int times = recording.times().size();
        int fitting = TARGET_VALUES / (times * (1 + recording.reportedColumns().size()));
        int capacity = Math.min(Draws.BLOCK_SIZE, Integer.highestOneBit(Math.max(16, fitting)));
        positions = new double[times][capacity];
        columnIndices = recording.columnIndices();
        columns = new double[columnIndices.size()][times][capacity];
        exitTimes = new double[capacity];
        fates = new Fate[capacity];
        Arrays.fill(exitTimes, Double.POSITIVE_INFINITY);
        Arrays.fill(fates, Fate.ALIVE);
        keepsMore = times > 1 || recording.canEnd() || columns.length > 0;
        timeline = recording.timeline();
        elapsed = recording.times().stream().mapToDouble(Double::doubleValue).toArray();
        draws = new Draws(source, from, stopIfCancelled);
        first = from;
        end = to;
    }

    /** Numbers the next draws without making them, for a reader that never calls {@link #advance}. */
    public boolean skip() {
        first += size;
        size = (int) Math.min(end - first, capacity() - Math.floorMod(first, capacity()));
        return size > 0;
    }

    /** Makes the next draws; false when there are none left. */
    public boolean advance() {
        skip();

        if (!keepsMore && size > 0) {
            draws.advance(size, positions[0]);
        }
        for (int k = 0; keepsMore && k < size; k++) {
            draws.advance();
            keep(draws.path(), draws.observations(), k);
        }
        return size > 0;
    }

    private void keep(PathStream path, Observations observations, int k) {
        exitTimes[k] = path.exitTime();
        if (fates[k] != path.fate()) { // storing a reference costs a barrier
            fates[k] = path.fate();
        }
        for (int time = 0; time < positions.length; time++) {
            positions[time][k] = path.position(time);
            for (int column = 0; column < columns.length; column++) {
                columns[column][time][k] = observations.value(time, column);
            }
        }
    }

    public boolean hasColumn(String name) {
        return columnIndices.containsKey(name);
    }

    /** The values of an observer's column at the time of an index, by draw. */
    public double[] column(String name, int time) {
        return columns[columnIndices.get(name)][time];
    }

    /** Whether draw k has ended by the time of an index. */
    public boolean hasEnded(int k, int time) {
        return exitTimes[k] <= elapsed[time];
    }

    /** The exit time of draw k on the model's clock. */
    public double exitReading(int k) {
        return timeline.readingAfter(exitTimes[k]);
    }

    public int capacity() {
        return exitTimes.length;
    }

    /** The number of the first draw. */
    public long first() {
        return first;
    }

    public int size() {
        return size;
    }

    /** The work of one kind that all batches so far have done. */
    public long work(Work kind) {
        return draws.work(kind);
    }
}
