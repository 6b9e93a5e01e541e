package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Polynomials;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/** Squeezes on e^(−x) for x ≥ 0, less than 2% apart, which decide most comparisons without an exponential. */
public final class ExponentialSqueeze {
    private static final int PER_UNIT = 64;
    private static final int LAST = 12 * PER_UNIT;

    /** A power of two long, so that a mask spares the bounds check. */
    private static final double[] TABLE = new double[1024];

    /** 1/(k + 1)!, which sum to the last bit for an argument within 1/4. */
    private static final double[] MEAN = IntStream.rangeClosed(1, 12)
            .mapToDouble(k -> 1 / CombinatoricsUtils.factorialDouble(k))
            .toArray();

    static {
        Arrays.setAll(TABLE, i -> i > LAST ? 0 : StrictMath.exp(-(double) i / PER_UNIT));
    }

    private ExponentialSqueeze() {}

    static double upper(double x) {
        return TABLE[Math.min((int) (x * PER_UNIT), LAST) & 1023];
    }

    static double lower(double x) {
        return TABLE[(Math.min((int) (x * PER_UNIT), LAST) + 1) & 1023];
    }

    /** (1 − e^(−z))/z, the mean of e^(−x) from 0 to z. Most moves are short, and spare the call. */
    public static double mean(double z) {
        if (Math.abs(z) > 0.25) {
            return (1 - StrictMath.exp(-z)) / z;
        }
        return z == 0 ? 1 : Polynomials.value(MEAN, -z);
    }

    /** Whether u &lt; factor·e^(−x). */
    public static boolean exceeds(double factor, double x, double u) {
        return u < factor * lower(x) || (u < factor * upper(x) && u < factor * Math.exp(-x));
    }
}
