package io.skewsim.bench;

import io.skewsim.Model;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/** Times the default sampler of a model file, by calls that every release has. */
public final class Stopwatch implements DoubleSupplier {
    private static final long SLICE_NANOSECONDS = 50_000_000;

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final DoubleSupplier draws;
    private long count = 1;

    /** So that no draw is optimised away. */
    public double sum;

    public Stopwatch(Path model) {
        this(Model.read(model).sampler().stream(1)::next);
    }

    Stopwatch(DoubleSupplier draws) {
        this.draws = draws;
    }

    /** The processor's nanoseconds a draw, over one slice. */
    @Override
    public double getAsDouble() {
        for (; ; count *= 2) {
            long began = threads.getCurrentThreadCpuTime();
            for (long left = count; left > 0; left--) {
                sum += draws.getAsDouble();
            }
            long spent = threads.getCurrentThreadCpuTime() - began;
            if (spent >= SLICE_NANOSECONDS / 2) {
                return (double) spent / count;
            }
        }
    }
}
