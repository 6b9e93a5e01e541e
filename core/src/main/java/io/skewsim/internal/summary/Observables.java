package io.skewsim.internal.summary;

import io.skewsim.SamplingException;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.Recording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The quantities whose means a run reports at each time: the model's expectations, then local times, the time alive and the extremes. */
public record Observables(List<String> names, List<Formula> formulas, List<PathInput> inputs, Recording recording)
        implements Serializable {
    public static final String TIME_ALIVE = "time_alive";

    /** The square of anything larger would overflow. */
    private static final double LARGEST = 1e150;

    public static Observables of(ModelFile.Request request) {
        Equation equation = request.equation();
        Recording recording = Recording.of(request);
        List<PathInput> inputs = new ArrayList<>();
        IntStream.range(0, recording.recordedInterfaces())
                .forEach(i -> inputs.add(new PathInput(PathInput.Kind.LOCAL_TIME, i)));
        if (recording.canEnd()) {
            inputs.add(PathInput.of(PathInput.Kind.TIME_ALIVE));
        }
        if (recording.extremes()) {
            inputs.addAll(List.of(PathInput.of(PathInput.Kind.MAXIMUM), PathInput.of(PathInput.Kind.MINIMUM)));
        }
        return new Observables(
                Stream.concat(
                                equation.expectations().keySet().stream(),
                                inputs.stream().map(Observables::nameOf))
                        .toList(),
                List.copyOf(equation.expectations().values()),
                List.copyOf(inputs),
                recording);
    }

    private static String nameOf(PathInput input) {
        return input.kind() == PathInput.Kind.LOCAL_TIME
                ? localTimeName((int) input.argument())
                : input.kind().name().toLowerCase(Locale.ROOT);
    }

    public static String localTimeName(int boundary) {
        return "local_time_" + (boundary + 1);
    }

    /** Working memory for {@link #values}. */
    double[][] newStack(int capacity) {
        return new double[formulas.stream().mapToInt(Formula::stackDepth).reduce(1, Math::max)][capacity];
    }

    /** Empty if it is undefined for some draw, which it may be before the horizon, or by an infinite t. */
    Optional<double[]> values(int observable, int time, DrawBatch batch, double[][] stack) {
        if (observable >= formulas.size()) {
            PathInput input = inputs.get(observable - formulas.size());
            if (input.kind() == PathInput.Kind.TIME_ALIVE) { // the tally counts from the start, and the tables add it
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
            case START -> System.arraycopy(batch.starts, 0, row, 0, size);
            case AVERAGE -> System.arraycopy(batch.averages[time], 0, row, 0, size);
            case LOCAL_TIME -> System.arraycopy(batch.localTimes[time][(int) input.argument()], 0, row, 0, size);
            case MAXIMUM -> System.arraycopy(batch.extremes[Side.UPPER.index()][time], 0, row, 0, size);
            case MINIMUM -> System.arraycopy(batch.extremes[Side.LOWER.index()][time], 0, row, 0, size);
            case POSITION_AT -> {
                int earlier = input.indexAmong(readings).orElseThrow();
                Arrays.setAll(row, k -> earlier <= time ? batch.positions[earlier][k] : Double.NaN);
            }
        }
    }
}
