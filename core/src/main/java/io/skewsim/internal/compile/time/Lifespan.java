package io.skewsim.internal.compile.time;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.mesh.Lifetime;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Snapshots;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * How long paths live under a model that changes in time, were they to die at each time as fast as its snapshot would end them.
 * It is an estimate, and a path that outlives it stops the run.
 *
 * @param longest by when all but 1e-20 have ended
 */
public record Lifespan(double mean, double longest) {
    /** A path outlives e longest means with probability under 1/e. */
    private static final double LONGEST_MEANS = 46 * Math.E;

    /** Where the first of the doublings ends, unless paths end sooner; and how many there are. */
    private static final double FIRST = 1e-3;

    private static final int DOUBLINGS = 60;

    /** In each doubling, and uneven so that no period of the model is hit. */
    private static final List<Double> SAMPLES = List.of(0.13, 0.37, 0.61, 0.89);

    /** A snapshot whose paths never end takes long to tell. */
    private static final int MOST_ENDLESS = 64;

    public static Lifespan of(Equation equation, Function<Equation, Lifetime> lifetimeOf) {
        Map<String, Double> rates = new HashMap<>();
        DoubleUnaryOperator rateAt = time -> {
            Equation frozen = Snapshots.at(equation, time);
            if (!(frozen.walls().width() > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            return rates.computeIfAbsent(Jumps.key(frozen), unseen -> {
                try {
                    return 1 / lifetimeOf.apply(frozen.within(frozen.walls())).longestMean();
                } catch (InvalidInputException e) {
                    return 0.0;
                }
            });
        };
        double exposure = 0;
        double mean = 0;
        double from = 0;
        double to = Math.min(FIRST, 1 / rateAt.applyAsDouble(0));
        for (int i = 0; i < DOUBLINGS && Collections.frequency(rates.values(), 0.0) < MOST_ENDLESS; i++) {
            double width = (to - from) / SAMPLES.size();
            for (double share : SAMPLES) {
                mean += StrictMath.exp(-exposure) * width;
                exposure += width * rateAt.applyAsDouble(from + share * (to - from));
            }
            if (exposure >= LONGEST_MEANS) {
                return new Lifespan(mean, to);
            }
            from = to;
            to *= 2;
        }
        throw Lifetime.endless(equation);
    }
}
