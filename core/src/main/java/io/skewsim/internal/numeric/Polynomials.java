package io.skewsim.internal.numeric;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Polynomials on [−1, 1], as arrays of coefficients from the constant up. */
public final class Polynomials {
    private Polynomials() {}

    public static double value(double[] p, double u) {
        double sum = p[p.length - 1];
        for (int k = p.length - 2; k >= 0; k--) {
            sum = sum * u + p[k];
        }
        return sum;
    }

    public static double slope(double[] p, double u) {
        double sum = 0;
        for (int k = p.length - 1; k >= 1; k--) {
            sum = sum * u + k * p[k];
        }
        return sum;
    }

    /** The derivative, times a factor. */
    public static double[] derivative(double[] p, double factor) {
        double[] q = new double[Math.max(1, p.length - 1)];
        for (int k = 1; k < p.length; k++) {
            q[k - 1] = factor * k * p[k];
        }
        return q;
    }

    /** p + factor·q, without the last terms if they are the rounding of that sum. */
    public static double[] plus(double[] p, double factor, double[] q) {
        double[] sum = Arrays.copyOf(p, Math.max(p.length, q.length));
        for (int k = 0; k < q.length; k++) {
            sum[k] += factor * q[k];
        }
        double noise = 1e-15 * (range(p).magnitude() + Math.abs(factor) * range(q).magnitude());
        return trimmed(sum, noise);
    }

    /** p without its highest terms, as far as their coefficients are no larger than {@code noise}. */
    public static double[] trimmed(double[] p, double noise) {
        int length = p.length;
        while (length > 1 && Math.abs(p[length - 1]) <= noise) {
            length--;
        }
        return Arrays.copyOf(p, length);
    }

    /** A closer enclosure than {@link #range(double[])}, as the hull of its enclosures on equal parts. */
    public static Interval range(double[] p, int parts) {
        return IntStream.range(0, p.length <= 2 ? 1 : parts)
                .mapToObj(i -> range(p.length <= 2 ? p : zoom(p, (2.0 * i + 1) / parts - 1, 1.0 / parts)))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The u at which an increasing, nearly linear polynomial takes a value, by Newton's method. */
    public static double solve(double[] p, double value) {
        double u = (value - p[0]) / p[1];
        for (int i = 0; i < 50 && p.length > 2; i++) {
            double step = (value(p, u) - value) / slope(p, u);
            u -= step;
            if (Math.abs(step) < 1e-9) {
                break; // the error is now of order step²
            }
        }
        return u;
    }

    /** The primitive that vanishes at −1, times a factor. */
    public static double[] integral(double[] p, double factor) {
        double[] q = new double[p.length + 1];
        for (int k = 0; k < p.length; k++) {
            q[k + 1] = factor * p[k] / (k + 1);
        }
        q[0] = -value(q, -1);
        return q;
    }

    /** The polynomial u ↦ p(centre + radius·u). */
    public static double[] zoom(double[] p, double centre, double radius) {
        double[] q = p.clone();
        double power = 1;
        for (int i = 0; i < q.length; i++) {
            for (int k = q.length - 2; k >= i; k--) {
                q[k] += centre * q[k + 1];
            }
            q[i] *= power;
            power *= radius;
        }
        return q;
    }

    /** The polynomial u ↦ p(q(u)). */
    public static double[] composed(double[] p, double[] q) {
        double[] sum = {p[p.length - 1]};
        for (int k = p.length - 2; k >= 0; k--) {
            double[] product = new double[sum.length + q.length - 1];
            for (int i = 0; i < sum.length; i++) {
                for (int j = 0; j < q.length; j++) {
                    product[i + j] += sum[i] * q[j];
                }
            }
            product[0] += p[k];
            sum = product;
        }
        return sum;
    }

    /** An enclosure of the values on [−1, 1]. */
    public static Interval range(double[] p) {
        double lower = p[0];
        double upper = p[0];
        for (int k = 1; k < p.length; k++) {
            lower += k % 2 == 0 ? Math.min(p[k], 0) : -Math.abs(p[k]);
            upper += k % 2 == 0 ? Math.max(p[k], 0) : Math.abs(p[k]);
        }
        return new Interval(lower, upper);
    }

    /** A u at which the value is below a level, found by bisecting every part whose enclosure goes below it. */
    public static OptionalDouble pointBelow(double[] p, double level) {
        return pointBelow(p, level, 0, 1);
    }

    private static OptionalDouble pointBelow(double[] p, double level, double centre, double radius) {
        if (value(p, centre) < level) {
            return OptionalDouble.of(centre);
        }
        if (radius < 1e-9 || !(range(zoom(p, centre, radius)).lower() < level)) {
            return OptionalDouble.empty();
        }
        OptionalDouble left = pointBelow(p, level, centre - radius / 2, radius / 2);
        return left.isPresent() ? left : pointBelow(p, level, centre + radius / 2, radius / 2);
    }

    /** Interpolation at n Chebyshev nodes, whose error is at most 2^(1−n) sup |f⁽ⁿ⁾| / n!. */
    public static final class Chebyshev {
        private final double[][] atNodes;
        private final double[][] monomials;

        public Chebyshev(int nodes) {
            atNodes = new double[nodes][nodes];
            monomials = new double[nodes][nodes];
            for (int k = 0; k < nodes; k++) {
                for (int j = 0; j < nodes; j++) {
                    atNodes[k][j] = StrictMath.cos(Math.PI * k * (j + 0.5) / nodes);
                    monomials[k][j] =
                            k < 2 ? (j == k ? 1 : 0) : (j > 0 ? 2 * monomials[k - 1][j - 1] : 0) - monomials[k - 2][j];
                }
            }
        }

        public double[] nodes() {
            return atNodes[1].clone();
        }

        /** Trailing terms no larger than {@code noise} are dropped, so a constant stays a constant. */
        public double[] fit(double[] values, double noise) {
            int n = values.length;
            double[] p = new double[n];
            int length = 0;
            for (int k = n - 1; k >= 0; k--) {
                double sum = 0;
                for (int j = 0; j < n; j++) {
                    sum += (values[j] - values[0]) * atNodes[k][j];
                }
                double coefficient = k == 0 ? values[0] + sum / n : 2 * sum / n;
                if (length == 0 && k > 0 && Math.abs(coefficient) <= noise) {
                    continue;
                }
                length = Math.max(length, k + 1);
                for (int j = 0; j <= k; j++) {
                    p[j] += coefficient * monomials[k][j];
                }
            }
            return Arrays.copyOf(p, length);
        }
    }
}
