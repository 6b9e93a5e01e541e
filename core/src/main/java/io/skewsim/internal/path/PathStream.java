package io.skewsim.internal.path;

import io.skewsim.Skeleton;
import java.util.Arrays;

/** Draws one path after another into buffers that it reuses. */
public abstract class PathStream {
    /** Thrown when a trial runs out of the work that it was allowed. */
    public static final class OutOfWork extends RuntimeException {
        private static final long serialVersionUID = 1;

        OutOfWork() {
            super(null, null, false, false);
        }
    }

    /** X at each observation time. */
    protected final double[] positions;

    /** By time, then by interface; empty unless asked for. */
    protected final double[] localTimes;

    private final int interfaces;
    private final long[] work = new long[Work.values().length];
    private long allowance = Long.MAX_VALUE;
    private double exitTime = Double.POSITIVE_INFINITY;
    private int exitSide;

    protected PathStream(int times, int recordedInterfaces) {
        positions = new double[times];
        interfaces = recordedInterfaces;
        localTimes = new double[times * interfaces];
    }

    public abstract void next();

    /** The points of the last path that the algorithm revealed. */
    public Skeleton skeleton() {
        throw new UnsupportedOperationException("only retrospective and published have a skeleton; choose one of them");
    }

    public final double position(int time) {
        return positions[time];
    }

    public final double localTime(int time, int boundary) {
        return localTimes[time * interfaces + boundary];
    }

    /** Infinite if the path is alive at the horizon. */
    public final double exitTime() {
        return exitTime;
    }

    /** 0 for the lower wall and 1 for the upper. */
    public final int exitSide() {
        return exitSide;
    }

    public final long work(Work kind) {
        return work[kind.slot()];
    }

    public final void allowWork(long units) {
        allowance = units;
    }

    public final void count(Work kind, long units) {
        work[kind.slot()] += units;
        allowance -= units;
        if (allowance < 0) {
            throw new OutOfWork();
        }
    }

    protected final void setExit(double time, int side) {
        exitTime = time;
        exitSide = side;
    }

    protected final void revive() {
        setExit(Double.POSITIVE_INFINITY, 0);
    }

    /** The path stays at its wall from the observation that follows the exit. */
    protected final void absorb(int observation, double time, int side, double wall) {
        setExit(time, side);
        Arrays.fill(positions, observation, positions.length, wall);
    }
}
