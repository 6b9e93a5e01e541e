package io.skewsim.internal.sampling.observer;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Records something of each path, in columns that it declares. The batch, the tally, the Parquet writer, the data source
 * and the expectations loop over those columns, so a new observer changes none of them. An observer is immutable, and is
 * sent to every task. It draws no variate, and so changes no path.
 */
public interface Observer extends Serializable {
    List<Column> columns();

    /** Opens the recorder of one stream of paths. */
    Recorder open();

    /** Whether it calls {@link PathView#localTime}, which a sampler keeps track of only on demand. */
    default boolean readsLocalTime() {
        return false;
    }

    /** Follows one path after another, on one thread. */
    interface Recorder {
        /** A new path stands at its start. */
        default void begin(PathView path) {}

        /** The event of this name has just acted on the path. */
        default void afterEvent(String event, PathView path) {}

        /**
         * Gives the value of each column, in their order. It is called once for each of the run's times, also after the
         * path has ended.
         */
        void observe(PathView path, DoubleConsumer values);
    }
}
