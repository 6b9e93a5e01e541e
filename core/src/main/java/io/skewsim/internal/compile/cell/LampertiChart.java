package io.skewsim.internal.compile.cell;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Gives an interval of x the coordinate u in [−1, 1], which is linear in y = ∫dx/σ, and interpolates functions of x as
 * polynomials in u at ten Chebyshev nodes. It serves for time too, with t in place of x and a clock in place of y.
 */
public final class LampertiChart {
    static final int NODES = 10;

    /** Coefficients below this share of the fitted values, which is about ten roundings, are dropped. */
    static final double NOISE = 2e-15;

    private static final Polynomials.Chebyshev CHEBYSHEV = new Polynomials.Chebyshev(NODES);

    private final Interval span;
    private final double length;

    /** The values of x − span.lower at the nodes; {@code offset} is the polynomial through them. */
    private final double[] offsets;

    private final double[] offset;

    public LampertiChart(Interval span, DoubleUnaryOperator sigma) {
        this.span = span;
        double radius = span.width() / 2;
        double[] nodes = CHEBYSHEV.nodes();
        double[] slowness = Arrays.stream(nodes)
                .map(u -> 1 / sigma.applyAsDouble(span.lower() + radius * (1 + u)))
                .toArray();
        double[] lamperti = Polynomials.integral(CHEBYSHEV.fit(slowness, NOISE * slowness[0]), radius);
        length = Polynomials.value(lamperti, 1);
        offsets = Arrays.stream(nodes)
                .map(u -> radius * (1 + Polynomials.solve(lamperti, length * (1 + u) / 2)))
                .toArray();
        offset = lamperti.length == 2 ? new double[] {radius, radius} : CHEBYSHEV.fit(offsets, NOISE * radius);
    }

    /**
     * Bounds the interpolation error on the whole span of a chart, by interval arithmetic on tenth derivatives.
     *
     * @param stretch the Taylor series of σ over its least value on the span, which bounds dx/du in units of half the
     *     span
     */
    public record Proof(TaylorSeries stretch) {
        /** Empty unless σ is positive, and both 1/σ in x and x in u are polynomials to within {@link Cell#FIT}. */
        static Optional<Proof> of(TaylorSeries sigma) {
            if (!(sigma.term(0).lower() > 0 && sigma.term(0).isFinite())) {
                return Optional.empty();
            }
            TaylorSeries stretch = sigma.over(sigma.constant(sigma.term(0).lower()));
            return Optional.of(new Proof(stretch))
                    .filter(proof ->
                            interpolationError(stretch.constant(1).over(stretch).term(NODES)) <= Cell.FIT
                                    && proof.error(TaylorSeries.variable(Interval.ZERO, 1, NODES)) <= Cell.FIT);
        }

        public static Optional<Proof> of(Formula sigma, Interval span) {
            return of(series(sigma, span));
        }

        /**
         * Bounds the error of interpolating a function in u. Its tenth Taylor coefficient in u is enclosed by applying
         * d/dy = σ d/dx ten times, in units of y in which the span is no longer than 2.
         */
        double error(TaylorSeries function) {
            TaylorSeries derivative = function;
            for (int k = 1; k <= NODES; k++) {
                derivative = derivative.derivative().times(stretch).times(1.0 / k);
            }
            return interpolationError(derivative.term(0));
        }

        /**
         * Whether the interpolation error is at most {@code share} times the function's magnitude, plus {@code slack}.
         */
        public boolean resolves(Formula function, Interval span, double share, double slack) {
            if (function.isConstant()) {
                return true;
            }
            TaylorSeries series = series(function, span);
            return series.term(0).isFinite()
                    && error(series) <= share * series.term(0).magnitude() + slack;
        }

        private static TaylorSeries series(Formula formula, Interval span) {
            return formula.series(
                    TaylorSeries.variable(span, span.width() / 2, NODES), formula.branchesAt(span.middle()));
        }

        private static double interpolationError(Interval taylorTerm) {
            return Math.scalb(taylorTerm.magnitude(), 1 - NODES);
        }
    }

    /** Interpolates a function of u at the nodes. */
    public static double[] interpolate(DoubleUnaryOperator function) {
        return CHEBYSHEV.fit(Arrays.stream(CHEBYSHEV.nodes()).map(function).toArray(), 0);
    }

    /**
     * Interpolates a function of x. Terms that are only rounding, against the scale given for its values, are dropped.
     */
    double[] fit(DoubleUnaryOperator function, ToDoubleFunction<double[]> scaleOfValues) {
        double[] values = Arrays.stream(offsets)
                .map(dx -> function.applyAsDouble(span.lower() + dx))
                .toArray();
        return CHEBYSHEV.fit(values, NOISE * scaleOfValues.applyAsDouble(values));
    }

    public double[] fit(Formula function) {
        return fit(function::at, values -> Math.max(Math.abs(values[0]), Math.abs(values[NODES - 1])));
    }

    /** The extent in y. */
    public double length() {
        return length;
    }

    /** The inverse Lamperti map x − span.lower, as a polynomial in u. */
    public double[] offset() {
        return offset.clone();
    }
}
