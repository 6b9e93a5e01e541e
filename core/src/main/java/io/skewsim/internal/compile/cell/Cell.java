package io.skewsim.internal.compile.cell;

import io.skewsim.internal.compile.cell.LayerFormulas.DriftSeries;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An interval of x on which the drift at unit diffusion, the rate of killing and the inverse Lamperti map are
 * polynomials. Their variable u runs from −1 to 1 and is linear in y. See "Cells" in docs/methods/compiling.md.
 */
public final class Cell {
    /**
     * The interpolation error that a cell may have, relative to the scale of its formulas. It is so far below
     * {@link Exactness#TOLERANCE} that only rounding can come near the tolerance.
     */
    public static final double FIT = 1e-12;

    private final LayerFormulas coefficients;

    /**
     * The formulas that are interpolated: the layer's own or, beside a point where those are not smooth, a polynomial
     * patch.
     */
    private final LayerFormulas fitted;

    private final Interval span;
    private final double length;

    private final double reachProbability;
    private final double[] drift;
    private final double[] offset;
    private final double[] killing;

    private Cell(
            LayerFormulas coefficients,
            LayerFormulas fitted,
            Interval span,
            double driftScale,
            double reachProbability) {
        this.fitted = fitted;
        this.reachProbability = reachProbability;
        this.coefficients = coefficients;
        this.span = span;
        LampertiChart chart = new LampertiChart(span, x -> at(x).sigma());
        length = chart.length();
        offset = chart.offset();
        drift = chart.fit(x -> at(x).unitDrift(), values -> driftScale);
        killing = chart.fit(
                x -> fitted.killing().series(Interval.point(x), 0, 0).term(0).lower(), rates -> Math.abs(rates[0]));
    }

    /**
     * Empty unless interval arithmetic on the tenth derivatives proves that interpolation is good to {@link #FIT}
     * everywhere on the span, so no feature between the nodes can be missed.
     */
    public static Optional<Cell> fit(
            LayerFormulas coefficients, LayerFormulas fitted, Interval span, double horizon, double reachProbability) {
        DriftSeries series = fitted.expand(span, span.width() / 2, LampertiChart.NODES);
        double driftScale = series.transport().term(0).magnitude()
                + series.correction().term(0).magnitude();
        return LampertiChart.Proof.of(series.sigma())
                .filter(proof -> proof.error(series.unitDrift()) <= FIT * (driftScale + 1 / Math.sqrt(horizon))
                        && Double.isFinite(driftScale)
                        && (fitted.killing().formula().isConstant()
                                || isResolved(
                                        fitted.killing().series(span, span.width() / 2, LampertiChart.NODES),
                                        proof,
                                        horizon)))
                .map(proof -> new Cell(coefficients, fitted, span, driftScale, reachProbability));
    }

    private static boolean isResolved(TaylorSeries killing, LampertiChart.Proof proof, double horizon) {
        return killing.term(0).isFinite()
                && proof.error(killing) <= FIT * (killing.term(0).magnitude() + 1 / horizon);
    }

    /** Bounds the error with which other functions of x are interpolated on this cell. */
    public LampertiChart.Proof proof() {
        return LampertiChart.Proof.of(fitted.expand(span, span.width() / 2, LampertiChart.NODES)
                        .sigma())
                .orElseThrow();
    }

    public LayerFormulas coefficients() {
        return coefficients;
    }

    /** The extent in x. */
    public Interval span() {
        return span;
    }

    /** The extent in y, ∫dx/σ. */
    public double length() {
        return length;
    }

    /** The estimated probability that a path gets to this cell by the horizon. */
    public double reachProbability() {
        return reachProbability;
    }

    /** The drift b at unit diffusion, as a polynomial in u. */
    public double[] drift() {
        return drift.clone();
    }

    /** The inverse Lamperti map x − span.lower, as a polynomial in u. */
    public double[] offset() {
        return offset.clone();
    }

    /** The rate of killing, less any uniform rate, as a polynomial in u. */
    public double[] killing() {
        return killing.clone();
    }

    public Interval killingRange() {
        return Polynomials.range(killing);
    }

    /** An x at which the rate of killing is below 0 by more than the cell's error, if there is one. */
    public OptionalDouble negativeKilling(double horizon) {
        double slack = Exactness.HARMLESS * (killingRange().magnitude() + 1 / horizon);
        return Polynomials.pointBelow(killing, -slack).stream()
                .map(u -> span.lower() + Polynomials.value(offset, u))
                .findFirst();
    }

    /**
     * Whether neither an interface nor a kink lies between this cell and its neighbour. Two different patches meet at a
     * kink, as they do at 0 for x/sqrt(x^2).
     */
    public boolean sharesFormulasWith(Cell other) {
        return coefficients.equals(other.coefficients)
                && !(isPatched() && other.isPatched() && !fitted.equals(other.fitted));
    }

    private boolean isPatched() {
        return !fitted.equals(coefficients);
    }

    /** The spacing of the doubles in x here, as a length in y. */
    public double rounding() {
        return Math.ulp(span.magnitude()) / span.width() * length;
    }

    /** σ at an end, as the slope of the inverse Lamperti map. */
    public double sigma(Side end) {
        return Polynomials.slope(offset, end.sign()) * 2 / length;
    }

    /** Encloses the drift at unit diffusion. */
    public Interval driftRange() {
        return Polynomials.range(drift);
    }

    /** The mean of b over the cell's length in y. */
    public double meanDrift() {
        return Polynomials.value(Polynomials.integral(drift, 0.5), 1);
    }

    /** The rise of the potential B = ∫b dy across the cell. */
    public double potentialRise() {
        return meanDrift() * length;
    }

    public LayerFormulas.Values at(double x) {
        return fitted.at(x, span.width());
    }
}
