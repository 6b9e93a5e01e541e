package io.skewsim.internal.model;

import io.skewsim.internal.formula.Formula;
import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;

/** How the start is spread over {@link Equation#start}. */
public sealed interface StartShape extends Serializable {
    /** One function for each shape. */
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

    /** A point, if the interval is one. */
    record Uniform() implements StartShape {}

    /** Conditioned on lying between the walls. */
    record Normal(double mean, double deviation) implements StartShape {}

    /** In proportion to a formula. */
    record TypedDensity(Formula formula) implements StartShape {}

    /** The law that the process keeps. */
    record Stationary() implements StartShape {}
}
