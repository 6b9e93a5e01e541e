package io.skewsim.internal.sampling.observer;

import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.stream.Stream;

/** Records the maximum and the minimum of the continuous path so far. */
public record ExtremesObserver() implements Observer {
    @Override
    public List<Column> columns() {
        return Stream.of(PathColumns.MAXIMUM, PathColumns.MINIMUM)
                .map(name -> Column.reported(name, Column.Type.REAL, Column.Group.EXTREMES))
                .toList();
    }

    @Override
    public Recorder open() {
        return (path, values) -> {
            values.accept(path.extreme(Side.UPPER));
            values.accept(path.extreme(Side.LOWER));
        };
    }
}
