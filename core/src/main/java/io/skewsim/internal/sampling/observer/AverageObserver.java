package io.skewsim.internal.sampling.observer;

import io.skewsim.internal.model.PathColumns;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Records the mean of the path's positions at the run's times so far, for expectations that use {@code average}. */
public record AverageObserver() implements Observer {
    @Override
    public List<Column> columns() {
        return List.of(Column.hidden(PathColumns.AVERAGE));
    }

    @Override
    public Recorder open() {
        return new Recorder() {
            private int count;
            private double mean;

            @Override
            public void begin(PathView path) {
                count = 0;
            }

            @Override
            public void observe(PathView path, DoubleConsumer values) {
                count++;
                mean = count == 1 ? path.x() : mean + (path.x() - mean) / count;
                values.accept(mean);
            }
        };
    }
}
