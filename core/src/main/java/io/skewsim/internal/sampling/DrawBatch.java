package io.skewsim.internal.sampling;

import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import java.util.Arrays;

/** Consecutive draws in columns, in buffers that are reused. A batch never spans two blocks. */
public final class DrawBatch {
    private static final int TARGET_VALUES = 1 << 16;

    /** By time, then by draw. */
    public final double[][] positions;

    /** By time, then by interface, then by draw. */
    public final double[][][] localTimes;

    /** By {@link Side#index}, then by time, then by draw; with no time unless they are recorded. */
    public final double[][][] extremes;
    /** By time, then by draw: the mean of the positions so far; likewise. */
    public final double[][] averages;
    /** Empty unless they are recorded. */
    public final double[] starts;
    /** Since the start; infinite for a path that is alive at the horizon. */
    public final double[] exitTimes;

    public final Fate[] fates;

    /** Than the position at the one time. */
    private final boolean keepsMore;

    private final Timeline timeline;
    private final double[] elapsed;
    private final Draws draws;
    private final long end;
    private long first;
    private int size;

    /** The poll runs about once a millisecond, and stops the drawing by throwing. */
    public DrawBatch(DrawSource source, long from, long to, Runnable stopIfCancelled) {
        int times = source.recording().times().size();
        int interfaces = source.recording().recordedInterfaces();
        Recording recording = source.recording();
        int fitting = TARGET_VALUES / (times * (1 + interfaces + (recording.extremes() ? 2 : 0)));
        int capacity = Math.min(Draws.BLOCK_SIZE, Integer.highestOneBit(Math.max(16, fitting)));
        positions = new double[times][capacity];
        localTimes = new double[times][interfaces][capacity];
        extremes = new double[2][recording.extremes() ? times : 0][capacity];
        averages = new double[recording.averages() ? times : 0][capacity];
        starts = new double[recording.starts() ? capacity : 0];
        exitTimes = new double[capacity];
        fates = new Fate[capacity];
        Arrays.fill(exitTimes, Double.POSITIVE_INFINITY);
        Arrays.fill(fates, Fate.ALIVE);
        keepsMore = times > 1 || interfaces > 0 || recording.canEnd() || recording.extremes() || recording.starts();
        timeline = recording.timeline();
        elapsed = recording.times().stream().mapToDouble(Double::doubleValue).toArray();
        draws = new Draws(source, from, stopIfCancelled);
        first = from;
        end = to;
    }

    /** Moves on in the numbering alone, for a reader that never calls {@link #advance}. */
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
            keep(draws.path(), k);
        }
        for (int time = 0; time < averages.length; time++) {
            double[] before = time == 0 ? positions[0] : averages[time - 1];
            for (int k = 0; k < size; k++) {
                averages[time][k] = before[k] + (positions[time][k] - before[k]) / (time + 1);
            }
        }
        return size > 0;
    }

    private void keep(PathStream path, int k) {
        exitTimes[k] = path.exitTime();
        if (fates[k] != path.fate()) { // storing a reference costs a barrier
            fates[k] = path.fate();
        }
        for (int time = 0; time < positions.length; time++) {
            positions[time][k] = path.position(time);
            for (int boundary = 0; boundary < localTimes[time].length; boundary++) {
                localTimes[time][boundary][k] = path.localTime(time, boundary);
            }
        }
        if (starts.length > 0) {
            starts[k] = path.start();
        }
        for (int time = 0; time < extremes[0].length; time++) {
            extremes[Side.LOWER.index()][time][k] = path.extreme(Side.LOWER, time);
            extremes[Side.UPPER.index()][time][k] = path.extreme(Side.UPPER, time);
        }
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

    /** Of all batches so far. */
    public long work(Work kind) {
        return draws.work(kind);
    }
}
