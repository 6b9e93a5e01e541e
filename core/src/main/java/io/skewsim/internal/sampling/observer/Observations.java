package io.skewsim.internal.sampling.observer;

import java.util.List;
import java.util.function.DoubleConsumer;

/** The recorders of one stream, and the values that they have given for its last path. For one thread. */
public final class Observations {
    private final Observer.Recorder[] recorders;
    private final boolean readsLocalTime;
    private final boolean observesStart;
    private final int columns;
    /** By time, then by column. */
    private final double[] values;

    private final DoubleConsumer append = this::append;
    private int filled;

    /** The times count the start too, if it is observed. */
    public Observations(List<Observer> observers, int times, boolean observesStart) {
        recorders = observers.stream().map(Observer::open).toArray(Observer.Recorder[]::new);
        readsLocalTime = observers.stream().anyMatch(Observer::readsLocalTime);
        this.observesStart = observesStart;
        columns = observers.stream()
                .mapToInt(observer -> observer.columns().size())
                .sum();
        values = new double[times * columns];
    }

    /** For a stream of which only positions and exits are read. */
    public static Observations none() {
        return new Observations(List.of(), 0, false);
    }

    public boolean isEmpty() {
        return recorders.length == 0;
    }

    public boolean readsLocalTime() {
        return readsLocalTime;
    }

    /** Samplers know only the times after the start, so the start itself is observed here if it is one of the run's times. */
    public void begin(PathView path) {
        filled = 0;
        for (Observer.Recorder recorder : recorders) {
            recorder.begin(path);
        }
        if (observesStart) {
            observe(path);
        }
    }

    public void afterEvent(String event, PathView path) {
        for (Observer.Recorder recorder : recorders) {
            recorder.afterEvent(event, path);
        }
    }

    /** Fills the columns at the next of the run's times. */
    public void observe(PathView path) {
        int end = filled + columns;
        for (Observer.Recorder recorder : recorders) {
            recorder.observe(path, append);
        }
        if (filled != end) {
            throw new IllegalStateException("the observers did not give one value for each of their columns");
        }
    }

    private void append(double value) {
        values[filled++] = value;
    }

    public double value(int time, int column) {
        return values[time * columns + column];
    }
}
