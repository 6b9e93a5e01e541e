package io.skewsim.internal.model;

import io.skewsim.internal.formula.Formula;
import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;

/** How the start is spread over {@link Equation#start}. */
public sealed interface StartShape extends Serializable {
    /** Applies the function for this shape. */
    default <T> T match(
            Supplier<T> uniform, Function<Normal, T> normal, Function<Formula, T> density, Supplier<T> stationary) {
        if (this instanceof Normal shape) {
            return normal.apply(shape);
        }
        if (this instanceof TypedDensity shape) {
            return density.apply(shape.formula);
        }
        return this instanceof Stationary ? stationary.get() : uniform.get();
    }

    /** Uniform on the interval, which may be a single point. */
    record Uniform() implements StartShape {}

    /** A normal law, conditioned on lying between the walls. */
    record Normal(double mean, double deviation) implements StartShape {}

    /** A density in proportion to a formula. */
    record TypedDensity(Formula formula) implements StartShape {}

    /** The stationary law of the process. */
    record Stationary() implements StartShape {}
}
