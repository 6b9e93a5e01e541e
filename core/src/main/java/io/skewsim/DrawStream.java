package io.skewsim;

import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.sampling.path.PathStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Draws one path after another in buffers that it reuses. For one thread. The getters describe the last {@link #next}. */
public final class DrawStream {
    private final Draws draws;
    private final Timeline timeline;
    private final int times;
    private final Map<String, Integer> columns;
    /** By interface: the column of its local time; empty unless they are recorded. */
    private final int[] localTimeColumns;

    private boolean drawn;

    DrawStream(Draws draws, Recording recording) {
        this.draws = draws;
        timeline = recording.timeline();
        times = recording.times().size();
        columns = recording.columnIndices();
        localTimeColumns = IntStream.range(0, recording.recordedInterfaces())
                .map(i -> columns.get(PathColumns.localTime(i)))
                .toArray();
    }

    /** Draws a path and returns X at the horizon. */
    public double next() {
        draws.advance();
        if (!drawn) { // another thread's stream may lie in the same cache line
            drawn = true;
        }
        return draws.path().position(times - 1);
    }

    /** X at {@code Sampler.times()[timeIndex]}. */
    public double position(int timeIndex) {
        return path().position(timeIndex);
    }

    /** Where the path began. */
    public double start() {
        return path().start();
    }

    /** The highest point of the continuous path up to that time; needs {@link Model#withExtremes}. */
    public double maximum(int timeIndex) {
        return extreme(PathColumns.MAXIMUM, timeIndex);
    }

    public double minimum(int timeIndex) {
        return extreme(PathColumns.MINIMUM, timeIndex);
    }

    private double extreme(String name, int timeIndex) {
        Integer column = columns.get(name);
        if (column == null) {
            throw new IllegalStateException("no extremes are recorded; give the model withExtremes()");
        }
        return recorded(column, timeIndex);
    }

    /** The symmetric local time of X, with interfaces counted from 0; needs {@link Model#withLocalTime}. */
    public double localTime(int timeIndex, int interfaceIndex) {
        if (localTimeColumns.length == 0) {
            throw new IllegalStateException(
                    "no local time is recorded; give the model an interface and withLocalTime()");
        }
        return recorded(localTimeColumns[interfaceIndex], timeIndex);
    }

    /** When the path was absorbed or killed; empty if it is alive at the horizon. */
    public OptionalDouble exitTime() {
        return Double.isFinite(path().exitTime())
                ? OptionalDouble.of(timeline.readingAfter(path().exitTime()))
                : OptionalDouble.empty();
    }

    /** How the path ended, as in the column {@code exit_by}: "lower", "upper" or "killed"; empty if it is alive at the horizon. */
    public Optional<String> exitBy() {
        return Optional.of(path().fate()).filter(fate -> fate != Fate.ALIVE).map(Fate::key);
    }

    /** The accepted skeleton, with its times counted from the start, for {@link Method#RETROSPECTIVE} and {@link Method#PUBLISHED}. */
    public Skeleton skeleton() {
        return path().skeleton();
    }

    private double recorded(int column, int timeIndex) {
        requireDrawn();
        return draws.observations().value(Objects.checkIndex(timeIndex, times), column);
    }

    private PathStream path() {
        requireDrawn();
        return draws.path();
    }

    private void requireDrawn() {
        if (!drawn) {
            throw new IllegalStateException("call next() first");
        }
    }
}
