package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Polynomials;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Tabulated bounds on e^(−x) for x ≥ 0, which decide most comparisons without an exponential. They are under 2% apart
 * up to x = 12, and beyond that they are 0 and e^(−12).
 */
public final class ExponentialSqueeze {
    private static final int PER_UNIT = 64;
    private static final int LAST = 12 * PER_UNIT;

    /** Its length is a power of two, so that masking an index spares the bounds check. */
    private static final double[] TABLE = new double[1024];

    /** The coefficients 1/(k + 1)! of (1 − e^(−z))/z in −z, as many as give the last bit for |z| ≤ 1/4. */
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

    /**
     * (1 − e^(−z))/z, the mean of e^(−x) from 0 to z. Most moves have a small z, for which a series spares the
     * exponential.
     */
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
