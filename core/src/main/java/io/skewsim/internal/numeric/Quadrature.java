package io.skewsim.internal.numeric;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive Gauss quadrature, which halves a span only where the function has a kink or a jump. The library's
 * integrators halve everywhere.
 */
public final class Quadrature {
    /** The error allowed on each part, relative to the size of the whole integral. */
    private static final double TOLERANCE = 1e-11;

    /** This many halvings are enough for a hundred jumps. */
    private static final int MOST_HALVINGS = 4000;

    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(8);

    private final double tolerance;
    private int halvings;

    /** Prepares for the parts of one integral of about this size, which share its limit on halvings. */
    public Quadrature(double size) {
        tolerance = TOLERANCE * size;
    }

    public static double of(DoubleUnaryOperator function, Interval span) {
        double whole = gauss(function, span);
        return new Quadrature(Math.abs(whole)).refine(part -> gauss(function, part), span, whole);
    }

    /** The integral by one Gauss rule of eight points. */
    public static double gauss(DoubleUnaryOperator function, Interval span) {
        return span.width() / 2 * GAUSS.integrate(u -> function.applyAsDouble(span.middle() + u * span.width() / 2));
    }

    /** Halves a span until the rule on the halves agrees with the rule on the whole, whose value is {@code whole}. */
    public double refine(ToDoubleFunction<Interval> rule, Interval span, double whole) {
        Interval lower = new Interval(span.lower(), span.middle());
        Interval upper = new Interval(span.middle(), span.upper());
        double left = rule.applyAsDouble(lower);
        double right = rule.applyAsDouble(upper);
        if (!(Math.abs(left + right - whole) > tolerance) || halvings++ >= MOST_HALVINGS) {
            return left + right;
        }
        return refine(rule, lower, left) + refine(rule, upper, right);
    }
}
