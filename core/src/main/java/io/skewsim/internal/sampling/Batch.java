package io.skewsim.internal.sampling;

import io.skewsim.internal.path.PathStream;

/** Consecutive draws in columns, in buffers that are reused. A batch never spans two blocks. */
public final class Batch {
    private static final int TARGET_VALUES = 1 << 16;

    /** By time, then by draw. */
    public final double[][] positions;

    /** By time, then by interface, then by draw. */
    public final double[][][] localTimes;

    /** Infinite for a path that is alive at the horizon. */
    public final double[] exitTimes;

    public final int[] exitSides;

    private final Draws draws;
    private final long end;
    private long first;
    private int size;

    public Batch(Source source, long from, long to) {
        int times = source.times().size();
        int fitting = TARGET_VALUES / (times * (1 + source.recordedInterfaces()));
        int capacity = Math.min(Draws.BLOCK_SIZE, Integer.highestOneBit(Math.max(16, fitting)));
        positions = new double[times][capacity];
        localTimes = new double[times][source.recordedInterfaces()][capacity];
        exitTimes = new double[capacity];
        exitSides = new int[capacity];
        draws = new Draws(source.sampler(), source.recordedInterfaces() > 0, source.seed(), from);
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
        PathStream path = draws.path();
        for (int k = 0; k < size; k++) {
            draws.advance();
            exitTimes[k] = path.exitTime();
            exitSides[k] = path.exitSide();
            for (int time = 0; time < positions.length; time++) {
                positions[time][k] = path.position(time);
                for (int boundary = 0; boundary < localTimes[time].length; boundary++) {
                    localTimes[time][boundary][k] = path.localTime(time, boundary);
                }
            }
        }
        return size > 0;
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

    /** For its counts of work. */
    public PathStream path() {
        return draws.path();
    }
}
