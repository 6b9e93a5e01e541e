package io.skewsim.internal.summary;

import io.skewsim.SamplingException;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.observer.Column;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The quantities whose means a run reports at each time. The model's expectations come first, then the observers' reported columns,
 * with the time alive among them.
 *
 * @param formulas those of the expectations
 * @param inputs how each of the other quantities is read
 */
public record Observables(List<String> names, List<Formula> formulas, List<PathInput> inputs, Recording recording)
        implements Serializable {
    public static final String TIME_ALIVE = "time_alive";

    /** The square of anything larger would overflow. */
    private static final double LARGEST = 1e150;

    public static Observables of(ModelFile.Request request) {
        return of(request.equation().expectations(), Recording.of(request));
    }

    public static Observables of(SamplingPlan plan) {
        return of(plan.request().equation().expectations(), plan.recording());
    }

    public static Observables of(Map<String, Formula> expectations, Recording recording) {
        List<Column> columns = recording.reportedColumns();
        List<String> names = new ArrayList<>(columns.stream().map(Column::name).toList());
        List<PathInput> inputs =
                new ArrayList<>(names.stream().map(PathInput::ofColumn).toList());
        if (recording.canEnd()) {
            int at = (int) columns.stream()
                    .filter(column -> column.group().compareTo(Column.Group.EXIT) < 0)
                    .count();
            names.add(at, TIME_ALIVE);
            inputs.add(at, PathInput.of(PathInput.Kind.TIME_ALIVE));
        }
        names.addAll(0, expectations.keySet());
        return new Observables(List.copyOf(names), List.copyOf(expectations.values()), List.copyOf(inputs), recording);
    }

    /** Working memory for {@link #values}. */
    public double[][] newStack(int capacity) {
        return new double[formulas.stream().mapToInt(Formula::stackDepth).reduce(1, Math::max)][capacity];
    }

    /**
     * The value of an observable for each draw of a batch. It is empty if some draw has no finite value, which is allowed before the
     * horizon, and where an infinite t is the cause. Otherwise that stops the run.
     */
    public Optional<double[]> values(int observable, int time, DrawBatch batch, double[][] stack) {
        if (observable >= formulas.size()) {
            PathInput input = inputs.get(observable - formulas.size());
            if (input.kind() == PathInput.Kind.TIME_ALIVE) { // tallied from the start; the tables add the start time
                double now = recording.times().get(time);
                Arrays.setAll(stack[0], k -> Math.min(batch.exitTimes[k], now));
            } else {
                read(input, time, batch, stack[0]);
            }
            return Optional.of(stack[0]);
        }
        Formula formula = formulas.get(observable);
        double[] values = formula.atAll(
                batch.positions[time], batch.size(), stack, (input, row) -> read(input, time, batch, row));
        for (int k = 0; k < batch.size(); k++) {
            if (Math.abs(values[k]) < LARGEST) {
                continue;
            }
            List<Double> times = recording.times();
            if (time < times.size() - 1 || (times.get(time).isInfinite() && formula.uses(PathInput.Kind.TIME))) {
                return Optional.empty();
            }
            throw new SamplingException("expectations." + names.get(observable) + " is " + NumberText.show(values[k])
                    + " at x = " + NumberText.show(batch.positions[time][k])
                    + "; make it finite (and below 1e150) wherever the process can be");
        }
        return Optional.of(values);
    }

    private void read(PathInput input, int time, DrawBatch batch, double[] row) {
        List<Double> readings = recording.timeline().readings();
        double now = readings.get(time);
        int size = batch.size();
        switch (input.kind()) {
            case TIME -> Arrays.fill(row, now);
            case ALIVE -> Arrays.setAll(row, k -> batch.hasEnded(k, time) ? 0 : 1);
            case TIME_ALIVE -> Arrays.setAll(row, k -> batch.hasEnded(k, time) ? batch.exitReading(k) : now);
            case START -> System.arraycopy(batch.column(PathColumns.START, time), 0, row, 0, size);
            case COLUMN -> System.arraycopy(batch.column(input.column(), time), 0, row, 0, size);
            case POSITION_AT -> {
                int earlier = input.indexAmong(readings).orElseThrow();
                Arrays.setAll(row, k -> earlier <= time ? batch.positions[earlier][k] : Double.NaN);
            }
        }
    }
}
