package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.numeric.Exactness;

/**
 * A function of time that is to become one of some {@link TimeCurves}.
 *
 * @param key the model's key that it comes from, for messages
 * @param scale a value of the function that would matter if it held over the whole span
 */
record TimeFunction(String key, Formula formula, double scale, Role role) {
    /** The share of its scale by which a function may err over the whole span. */
    static final double SLACK = Exactness.HARMLESS / 10;

    /**
     * What a function stands for. That decides when its mean may replace it beside a pole ({@link TimePatch}), and
     * what replaces it in an instant ({@link TimeCurveFitter}).
     */
    enum Role {
        /** The f(t) of a term of the drift, as typed. */
        DRIFT,
        /** The f(t) of a term of the killing or of the noise, as typed. Its course decides when paths end. */
        RATE,
        /** The place of a wall, as typed. */
        WALL_PLACE,
        /** A quotient f/F or 1/F of functions that have been patched and found bounded already. */
        QUOTIENT,
        /** The speed of a wall, which is derived from its place. */
        WALL_SPEED
    }

    /** An error that is too small to matter, whatever the function's size. */
    double slack() {
        return SLACK * scale;
    }

    TimeFunction with(Formula other) {
        return new TimeFunction(key, other, scale, role);
    }
}
