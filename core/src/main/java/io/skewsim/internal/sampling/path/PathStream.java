package io.skewsim.internal.sampling.path;

import io.skewsim.Skeleton;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Draws one path after another into buffers that it reuses. */
public abstract class PathStream {
    /** X at each observation time. */
    protected final double[] positions;

    protected final WorkMeter meter;

    private double exitTime = Double.POSITIVE_INFINITY;
    private Fate fate = Fate.ALIVE;

    protected PathStream(int times, BlockRandom random) {
        positions = new double[times];
        meter = new WorkMeter(random.allowance());
    }

    public abstract void next();

    /** Where the last path began. */
    public abstract double start();

    /** The points of the last path that the algorithm revealed. */
    public Skeleton skeleton() {
        throw new UnsupportedOperationException("only retrospective and published have a skeleton; choose one of them");
    }

    /** The x at which an unfinished path stands, if the sampler follows it step by step. */
    public OptionalDouble whereabouts() {
        return OptionalDouble.empty();
    }

    public final double position(int time) {
        return positions[time];
    }

    /** The time at which the last path ended; infinite if it is alive at the horizon. */
    public final double exitTime() {
        return exitTime;
    }

    public final Fate fate() {
        return fate;
    }

    public long work(Work kind) {
        return meter.total(kind);
    }

    /** Marks the next path as alive. */
    protected final void revive() {
        if (fate != Fate.ALIVE) { // storing a reference costs a barrier
            end(Double.POSITIVE_INFINITY, Fate.ALIVE);
        }
    }

    protected final void end(double time, Fate how) {
        exitTime = time;
        fate = how;
    }

    /** Ends the path at x, where it stays from the observation of this index on. */
    protected final void end(double time, Fate how, int observation, double x) {
        end(time, how);
        Arrays.fill(positions, observation, positions.length, x);
    }
}
