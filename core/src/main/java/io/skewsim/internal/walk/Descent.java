package io.skewsim.internal.walk;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Picks a radius by walking downhill in cost on a geometric grid. Any radius is exact; this only buys speed. */
final class Descent {
    private static final double RATIO = 1.4;

    private Descent() {}

    static <T> T best(
            double guess, double smallest, double largest, DoubleFunction<T> design, ToDoubleFunction<T> logCost) {
        double radius = Math.min(largest, Math.max(guess, smallest));
        T best = design.apply(radius);
        for (double factor : new double[] {1 / RATIO, RATIO}) {
            boolean moved = false;
            while (factor < 1 ? radius * factor > smallest : radius < largest) {
                double next = Math.min(largest, radius * factor);
                T candidate = design.apply(next);
                double cost = logCost.applyAsDouble(best);
                // Ties go to the larger radius, and an overflowed cost always shrinks.
                double gain = cost - logCost.applyAsDouble(candidate);
                if (!(factor < 1 ? gain > 1e-3 || !Double.isFinite(cost) : gain > -1e-3)) {
                    break;
                }
                best = candidate;
                radius = next;
                moved = true;
            }
            if (moved) {
                break;
            }
        }
        return best;
    }
}
