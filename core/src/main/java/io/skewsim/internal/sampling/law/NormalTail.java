package io.skewsim.internal.sampling.law;

import io.skewsim.internal.numeric.ErrorFunction;
import org.apache.commons.numbers.gamma.Erfcx;

/** The standard normal tail in logs, and the factor γ of the skew density, the bracket, that is built on it. */
public final class NormalTail {
    private static final double LOG_ROOT_TWO_PI = 0.5 * StrictMath.log(2 * Math.PI);

    private NormalTail() {}

    public static double logDensity(double w) {
        return -w * w / 2 - LOG_ROOT_TWO_PI;
    }

    /** log P(Z > w). */
    public static double logAbove(double w) {
        return w > 0 ? logDensity(w) + logMills(w) : StrictMath.log1p(-ErrorFunction.erfc(-w / Math.sqrt(2)) / 2);
    }

    /** The log of Mills' ratio R(w) = P(Z > w) / density(w). */
    public static double logMills(double w) {
        return w > -20 ? StrictMath.log(mills(w)) : -logDensity(w);
    }

    /**
     * The erfcx of Commons Numbers allocates for |x| below 0.5. Nothing cancels there, so e^(x²)·erfc(x) is taken
     * directly.
     */
    private static double mills(double w) {
        double x = w / Math.sqrt(2);
        if (x > 0.5) {
            return Math.sqrt(Math.PI / 2) * Erfcx.value(x);
        }
        double growth = StrictMath.exp(x * x);
        return Math.sqrt(Math.PI / 2) * (x < -0.5 ? 2 * growth - Erfcx.value(-x) : growth * ErrorFunction.erfc(x));
    }

    /** The bracket γ = 1 − m R(a + m), with a = (|x| + |y|)/√t and m = θ√t. It overflows below a + m = −37. */
    public static double bracket(double a, double m) {
        double w = a + m;
        if (m <= 0 || w < 5) {
            return 1 - m * mills(w);
        }
        // 1 − wR cancels; by Laplace's continued fraction it is R / (w + 2/(w + 3/(w + …))).
        double fraction = w;
        for (int k = 40; k >= 2; k--) {
            fraction = w + k / fraction;
        }
        return mills(w) * (a + 1 / fraction);
    }

    public static double logBracket(double a, double m) {
        return a + m > -20 ? StrictMath.log(bracket(a, m)) : StrictMath.log(-m) + logMills(a + m);
    }

    /** log(eᵃ + factor·eᵇ), for a sum that is not negative but for rounding. */
    public static double logSum(double a, double factor, double b) {
        if (factor == 0 || b == Double.NEGATIVE_INFINITY) {
            return a;
        }
        double top = Math.max(a, b);
        return top + StrictMath.log(Math.max(0, StrictMath.exp(a - top) + factor * StrictMath.exp(b - top)));
    }
}
