package io.skewsim.internal.summary;

import io.skewsim.SamplingException;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Numbers;
import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Source;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The quantities whose means a run reports at each time: the model's expectations, local times and the time alive. */
public record Observables(List<String> names, List<Formula> formulas, Source source) implements Serializable {
    public static final String TIME_ALIVE = "time_alive";

    public static Observables of(Equation equation, Source source) {
        List<String> names = new ArrayList<>(equation.expectations().keySet());
        for (int i = 0; i < source.recordedInterfaces(); i++) {
            names.add(localTimeName(i));
        }
        if (source.absorbs()) {
            names.add(TIME_ALIVE);
        }
        return new Observables(
                List.copyOf(names), List.copyOf(equation.expectations().values()), source);
    }

    public static String localTimeName(int boundary) {
        return "local_time_" + (boundary + 1);
    }

    public static String absorbedName(int side) {
        return side == 0 ? "absorbed_lower" : "absorbed_upper";
    }

    /** Working memory for {@link #values}. */
    double[][] newStack(int capacity) {
        return new double[formulas.stream().mapToInt(Formula::stackDepth).reduce(1, Math::max)][capacity];
    }

    double[] values(int observable, int time, Batch batch, double[][] stack) {
        int boundary = observable - formulas.size();
        if (boundary >= source.recordedInterfaces()) {
            double now = source.times().get(time);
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
            if (!(Math.abs(values[k]) < 1e150)) {
                throw new SamplingException("expectations." + names.get(observable) + " is " + Numbers.show(values[k])
                        + " at x = " + Numbers.show(batch.positions[time][k])
                        + "; make it finite (and below 1e150) wherever the process can be");
            }
        }
        return values;
    }
}
