package io.skewsim.internal.sampling;

import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.observer.AverageObserver;
import io.skewsim.internal.sampling.observer.Column;
import io.skewsim.internal.sampling.observer.ExtremesObserver;
import io.skewsim.internal.sampling.observer.LocalTimeObserver;
import io.skewsim.internal.sampling.observer.Observer;
import io.skewsim.internal.sampling.observer.StartObserver;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is kept of each path: its position at each time, its exit, and the columns of some observers.
 *
 * @param times the timeline's readings, counted from the start; they are kept because every batch reads them
 * @param canEnd whether a path can be absorbed or killed
 */
public record Recording(Timeline timeline, List<Double> times, boolean canEnd, List<Observer> observers)
        implements Serializable {
    public static Recording of(ModelFile.Request request) {
        Equation equation = request.equation();
        List<Observer> observers = new ArrayList<>();
        if (request.settings().localTime() && !equation.interfaces().isEmpty()) {
            observers.add(new LocalTimeObserver(equation.interfaces().size()));
        }
        if (request.settings().extremes()) {
            observers.add(new ExtremesObserver());
        }
        if (equation.pathInputs().contains(PathInput.of(PathInput.Kind.START))) {
            observers.add(new StartObserver());
        }
        if (equation.usesColumn(PathColumns.AVERAGE)) {
            observers.add(new AverageObserver());
        }
        return new Recording(
                equation.timeline(), equation.timeline().elapsed(), equation.canEnd(), List.copyOf(observers));
    }

    public Recording with(Observer observer) {
        return new Recording(
                timeline,
                times,
                canEnd,
                Stream.concat(observers.stream(), Stream.of(observer)).toList());
    }

    /** Whether the first time of observation is the start itself. */
    boolean observesStart() {
        return times.get(0) <= 0;
    }

    /** The columns of all the observers, in order. */
    public List<Column> columns() {
        return observers.stream()
                .flatMap(observer -> observer.columns().stream())
                .toList();
    }

    public List<Column> reportedColumns() {
        return columns().stream().filter(Column::isReported).toList();
    }

    /** The index of each of the {@link #columns}, by its name. */
    public Map<String, Integer> columnIndices() {
        List<Column> columns = columns();
        return IntStream.range(0, columns.size())
                .boxed()
                .collect(Collectors.toMap(i -> columns.get(i).name(), i -> i));
    }

    /** At how many interfaces the local time is kept: all or none. */
    public int recordedInterfaces() {
        return count(Column.Group.LOCAL_TIMES);
    }

    public boolean extremes() {
        return count(Column.Group.EXTREMES) > 0;
    }

    private int count(Column.Group group) {
        return (int)
                columns().stream().filter(column -> column.group() == group).count();
    }
}
