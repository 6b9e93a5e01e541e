package io.skewsim.internal.summary;

import io.skewsim.SamplingException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.numeric.Numbers;
import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Recording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The quantities whose means a run reports at each time: the model's expectations, local times and the time alive. */
public record Observables(List<String> names, List<Formula> formulas, Recording recording) implements Serializable {
    public static final String TIME_ALIVE = "time_alive";

    /** The square of anything larger would overflow. */
    private static final double LARGEST = 1e150;

    public static Observables of(ModelFile.Request request) {
        Equation equation = request.equation();
        Recording recording = Recording.of(request);
        List<String> names = new ArrayList<>(equation.expectations().keySet());
        for (int i = 0; i < recording.recordedInterfaces(); i++) {
            names.add(localTimeName(i));
        }
        if (recording.canEnd()) {
            names.add(TIME_ALIVE);
        }
        return new Observables(
                List.copyOf(names), List.copyOf(equation.expectations().values()), recording);
    }

    public static String localTimeName(int boundary) {
        return "local_time_" + (boundary + 1);
    }

    /** Working memory for {@link #values}. */
    double[][] newStack(int capacity) {
        return new double[formulas.stream().mapToInt(Formula::stackDepth).reduce(1, Math::max)][capacity];
    }

    double[] values(int observable, int time, Batch batch, double[][] stack) {
        int boundary = observable - formulas.size();
        if (boundary >= recording.recordedInterfaces()) {
            double now = recording.times().get(time);
            for (int k = 0; k < batch.size(); k++) {
                stack[0][k] = Math.min(batch.exitTimes[k], now);
            }
            return stack[0];
        }
        if (boundary >= 0) {
            return batch.localTimes[time][boundary];
        }
        double[] values = formulas.get(observable).atAll(batch.positions[time], batch.size(), stack);
        for (int k = 0; k < batch.size(); k++) {
            if (!(Math.abs(values[k]) < LARGEST)) {
                throw new SamplingException("expectations." + names.get(observable) + " is " + Numbers.show(values[k])
                        + " at x = " + Numbers.show(batch.positions[time][k])
                        + "; make it finite (and below 1e150) wherever the process can be");
            }
        }
        return values;
    }
}
