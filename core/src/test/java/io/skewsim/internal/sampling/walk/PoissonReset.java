package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.sampling.observer.Column;
import io.skewsim.internal.sampling.observer.Observer;
import io.skewsim.internal.sampling.observer.PathView;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Puts a path back at one place whenever a Poisson clock rings. With {@link Count}, it is all that the walk needs for resets. */
record PoissonReset(double rate, double target) implements Event {
    static final String NAME = "resets";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double nextTime(Walker path) {
        return path.nextRing(rate);
    }

    @Override
    public void act(Walker path) {
        path.jumpTo(target);
    }

    /** Records how many resets a path has had. */
    record Count() implements Observer {
        @Override
        public List<Column> columns() {
            return List.of(Column.reported(NAME, Column.Type.COUNT, Column.Group.ADDED));
        }

        @Override
        public Recorder open() {
            return new Recorder() {
                private int count;

                @Override
                public void begin(PathView path) {
                    count = 0;
                }

                @Override
                public void afterEvent(String event, PathView path) {
                    count += event.equals(NAME) ? 1 : 0;
                }

                @Override
                public void observe(PathView path, DoubleConsumer values) {
                    values.accept(count);
                }
            };
        }
    }
}
