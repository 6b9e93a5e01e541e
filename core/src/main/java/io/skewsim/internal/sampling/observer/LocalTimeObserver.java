package io.skewsim.internal.sampling.observer;

import io.skewsim.internal.model.PathColumns;
import java.util.List;
import java.util.stream.IntStream;

/** Records the local time at each of a model's interfaces, as {@code local_time_1}, {@code local_time_2} and so on. */
public record LocalTimeObserver(int interfaces) implements Observer {
    @Override
    public List<Column> columns() {
        return IntStream.range(0, interfaces)
                .mapToObj(i -> Column.reported(PathColumns.localTime(i), Column.Type.REAL, Column.Group.LOCAL_TIMES))
                .toList();
    }

    @Override
    public boolean readsLocalTime() {
        return true;
    }

    @Override
    public Recorder open() {
        return (path, values) -> {
            for (int i = 0; i < interfaces; i++) {
                values.accept(path.localTime(i));
            }
        };
    }
}
