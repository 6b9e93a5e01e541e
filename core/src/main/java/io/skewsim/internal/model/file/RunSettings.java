package io.skewsim.internal.model.file;

import io.skewsim.Method;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of a run, from the model file or from flags.
 *
 * @param seedIsRandom whether the seed was drawn, as {@code seed = random} asks
 * @param times the observation times, as elapsed since the start. They increase from 0 or more, and end with the
 *     horizon. They are derived once from the equation's timeline, since loops index them.
 * @param poissonRate the rate K of the published algorithm, in place of the derived one
 * @param endPointBound that algorithm's bound on exp(B(y) − B(x₀)), in place of the derived one
 * @param comparedSteps the steps that {@code compare} tries, for each scheme that names any
 */
public record RunSettings(
        long draws,
        long seed,
        boolean seedIsRandom,
        Method method,
        Optional<Double> step,
        List<Double> times,
        boolean localTime,
        boolean extremes,
        boolean saveDraws,
        Checking check,
        Optional<Integer> bins,
        Optional<Interval> range,
        Optional<Integer> partitions,
        Optional<String> out,
        Optional<Double> poissonRate,
        Optional<Double> endPointBound,
        Map<Method, List<Double>> comparedSteps) {

    /** Whether a run is tested against the solver, and whether only a pass will do. */
    public enum Checking {
        OFF,
        ON,
        STRICT
    }

    public static final int MAX_BINS = 1_000_000;
    public static final long MAX_DRAWS = 10_000_000_000_000L;
    public static final int MAX_TIMES = 10_000;

    public double[] timesAfterTheStart() {
        return times.stream()
                .mapToDouble(Double::doubleValue)
                .filter(time -> time > 0)
                .toArray();
    }

    public boolean isChecked() {
        return check != Checking.OFF;
    }

    public boolean isDiscretised() {
        return method == Method.EULER || method == Method.RANDOM_WALK;
    }
}
