package io.skewsim.internal.sampling.observer;

import io.skewsim.internal.model.PathColumns;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Records where the path began, for expectations that use {@code x0}. */
public record StartObserver() implements Observer {
    @Override
    public List<Column> columns() {
        return List.of(Column.hidden(PathColumns.START));
    }

    @Override
    public Recorder open() {
        return new Recorder() {
            private double start;

            @Override
            public void begin(PathView path) {
                start = path.x();
            }

            @Override
            public void observe(PathView path, DoubleConsumer values) {
                values.accept(start);
            }
        };
    }
}
