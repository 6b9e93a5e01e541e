package io.skewsim.internal.sampling.walk.singular;

import java.io.Serializable;

/**
 * The time for which a radial process stays within a distance outward of its start, but for a probability of 2⁻⁶⁰. The
 * process has the drift (δ − 1)/(2y), and a further outward drift of at most {@code speed}. So it travels less far than
 * speed·t plus the length of a Brownian motion in ⌈δ⌉ dimensions. By the time t, that length passes √t·(√⌈δ⌉ + z) with
 * probability under 2·exp(−z²/2).
 *
 * @param deviations √⌈δ⌉ + z
 */
public record RadialTimeLimit(double deviations, double speed) implements Serializable {
    /** No limit. It serves where the reference is the model itself, so that there is no weight to bound. */
    static final RadialTimeLimit NONE = new RadialTimeLimit(0, 0);

    private static final double Z = Math.sqrt(2 * 61 * StrictMath.log(2));

    public static RadialTimeLimit of(double dimension, double speed) {
        return new RadialTimeLimit(Math.sqrt(Math.max(1, Math.ceil(dimension))) + Z, speed);
    }

    public double longestMove(double distance) {
        return deviations == 0 ? Double.POSITIVE_INFINITY : longestMove(distance, speed);
    }

    /** Solves deviations·√t + outward·t = distance, for a move that has its own bound on the speed. */
    public double longestMove(double distance, double outward) {
        double root = 2 * distance / (deviations + Math.sqrt(deviations * deviations + 4 * outward * distance));
        return root * root;
    }
}
