package io.skewsim.internal.sampling.walk.singular;

import java.io.Serializable;

/**
 * How long a process with the drift (δ − 1)/(2y), and a further one of at most {@code speed} outward, takes to get a
 * distance further out, but for a probability of 2⁻⁶⁰. It is outrun by speed·t plus the length of a Brownian motion in
 * ⌈δ⌉ dimensions, which passes √t·(√⌈δ⌉ + z) by time t with probability under 2·exp(−z²/2).
 *
 * @param deviations √⌈δ⌉ + z
 */
public record RadialTimeLimit(double deviations, double speed) implements Serializable {
    /** Where the reference is the process itself, which keeps to the working range. */
    static final RadialTimeLimit NONE = new RadialTimeLimit(0, 0);

    private static final double Z = Math.sqrt(2 * 61 * StrictMath.log(2));

    public static RadialTimeLimit of(double dimension, double speed) {
        return new RadialTimeLimit(Math.sqrt(Math.max(1, Math.ceil(dimension))) + Z, speed);
    }

    /** Solves deviations·√t + speed·t = distance. */
    public double longestMove(double distance) {
        if (deviations == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double root = 2 * distance / (deviations + Math.sqrt(deviations * deviations + 4 * speed * distance));
        return root * root;
    }
}
