package io.skewsim.internal.sampling.path;

import io.skewsim.Skeleton;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Draws one path after another into buffers that it reuses. */
public abstract class PathStream {
    /** X at each observation time. */
    protected final double[] positions;

    /** By time, then by interface; empty unless asked for. */
    protected final double[] localTimes;

    protected final WorkMeter meter;

    private final int interfaces;
    private double exitTime = Double.POSITIVE_INFINITY;
    private Fate fate = Fate.ALIVE;

    protected PathStream(int times, int recordedInterfaces, BlockRandom random) {
        positions = new double[times];
        interfaces = recordedInterfaces;
        localTimes = new double[times * interfaces];
        meter = new WorkMeter(random.allowance());
    }

    public abstract void next();

    /** Where the last path began. */
    public abstract double start();

    /** The furthest that the last path has been by a time. */
    public double extreme(Side side, int time) {
        throw new UnsupportedOperationException("only the walk's moves give extremes");
    }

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

    public final double localTime(int time, int boundary) {
        return localTimes[time * interfaces + boundary];
    }

    /** Infinite if the path is alive at the horizon. */
    public final double exitTime() {
        return exitTime;
    }

    public final Fate fate() {
        return fate;
    }

    public long work(Work kind) {
        return meter.total(kind);
    }

    /** Under killing at one rate everywhere, the time of death is drawn first, and the path is followed up to it. */
    protected static double lifetime(double rate, BlockRandom random) {
        return rate > 0 ? random.exponential() / rate : Double.POSITIVE_INFINITY;
    }

    protected final void revive() {
        if (fate != Fate.ALIVE) { // storing a reference costs a barrier
            end(Double.POSITIVE_INFINITY, Fate.ALIVE);
        }
    }

    protected final void end(double time, Fate how) {
        exitTime = time;
        fate = how;
    }

    /** The path stays at x from the observation that follows its end. */
    protected final void end(double time, Fate how, int observation, double x) {
        end(time, how);
        Arrays.fill(positions, observation, positions.length, x);
    }

    /** Writes Y's local time at a junction as that of X at each interface there, if local times are recorded. */
    protected final void recordLocalTime(int observation, Junction.Skewed junction, double localTime) {
        for (int i = 0; interfaces > 0 && i < junction.gauges().size(); i++) {
            Junction.Gauge gauge = junction.gauges().get(i);
            localTimes[observation * interfaces + gauge.boundary()] = gauge.scale() * localTime;
        }
    }
}
