package io.skewsim.internal.numeric;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * erf and erfc with the same bits on every platform. The library computes them as rational functions, except for a
 * factor e^(−x²) beyond ±0.5, which it takes from the platform's {@code Math.exp}. Here that factor comes from
 * {@code StrictMath}.
 */
public final class ErrorFunction {
    private static final double RATIONAL = 0.5;

    /** erfc underflows before this. */
    private static final double UNDERFLOW = 28;

    private ErrorFunction() {}

    public static double erf(double x) {
        return Math.abs(x) < RATIONAL ? Erf.value(x) : Math.copySign(1 - tail(Math.abs(x)), x);
    }

    public static double erfc(double x) {
        return Math.abs(x) < RATIONAL ? Erfc.value(x) : x > 0 ? tail(x) : 2 - tail(-x);
    }

    /**
     * erfc(x) for x ≥ 0.5. The exponent is split at x rounded to a float, whose square is exact in a double, so it
     * loses no digits.
     */
    private static double tail(double x) {
        double head = (float) x;
        return x > UNDERFLOW
                ? 0
                : Erfcx.value(x) * StrictMath.exp((head - x) * (head + x)) * StrictMath.exp(-head * head);
    }
}
