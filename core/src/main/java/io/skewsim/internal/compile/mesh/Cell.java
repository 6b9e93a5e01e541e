package io.skewsim.internal.compile.mesh;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.mesh.Coefficients.Expansion;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.formula.Series;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** An interval of x on which the drift at unit diffusion and the inverse Lamperti map are polynomials in y. */
public final class Cell {
    /** Of the formulas' own scale. So far inside {@link Exactness#TOLERANCE} that rounding alone can near that. */
    static final double FIT = 1e-12;

    private static final int NODES = 10;
    private static final Polynomials.Chebyshev CHEBYSHEV = new Polynomials.Chebyshev(NODES);
    /** Ten roundings, as a share of the values fitted. */
    private static final double NOISE = 2e-15;

    private final Coefficients coefficients;

    /** The same, or those of a {@link Patch}. */
    private final Coefficients standIn;

    private final Interval span;
    private final double length;

    private final double reach;
    private final double[] drift;
    private final double[] offset;
    private final double[] killing;

    private Cell(Coefficients coefficients, Coefficients standIn, Interval span, double driftScale, double reach) {
        this.standIn = standIn;
        this.reach = reach;
        this.coefficients = coefficients;
        this.span = span;
        double radius = span.width() / 2;
        double[] nodes = CHEBYSHEV.nodes();
        double[] slowness = Arrays.stream(nodes)
                .map(u -> 1 / at(span.lower() + radius * (1 + u)).sigma())
                .toArray();
        double[] lamperti = Polynomials.integral(CHEBYSHEV.fit(slowness, NOISE * slowness[0]), radius);
        length = Polynomials.value(lamperti, 1);
        double[] offsets = Arrays.stream(nodes)
                .map(u -> radius * (1 + Polynomials.solve(lamperti, length * (1 + u) / 2)))
                .toArray();
        offset = lamperti.length == 2 ? new double[] {radius, radius} : CHEBYSHEV.fit(offsets, NOISE * radius);
        drift = CHEBYSHEV.fit(
                Arrays.stream(offsets)
                        .map(dx -> at(span.lower() + dx).unitDrift())
                        .toArray(),
                NOISE * driftScale);
        double[] rates = Arrays.stream(offsets)
                .map(dx -> standIn.killing()
                        .series(Interval.point(span.lower() + dx), 0, 0)
                        .term(0)
                        .lower())
                .toArray();
        killing = CHEBYSHEV.fit(rates, NOISE * Math.abs(rates[0]));
    }

    /**
     * Empty unless interval arithmetic on the tenth derivatives proves that interpolation is good to {@link #FIT}
     * everywhere on the span, so no feature between the nodes can be missed.
     */
    static Optional<Cell> fit(
            Coefficients coefficients, Coefficients standIn, Interval span, double horizon, double reach) {
        Expansion expansion = standIn.expand(span, span.width() / 2, NODES);
        Interval sigma = expansion.sigma().term(0);
        if (!(sigma.lower() > 0 && sigma.isFinite())) {
            return Optional.empty();
        }
        Series stretch = expansion.sigma().over(expansion.sigma().constant(sigma.lower()));
        double driftScale = expansion.transport().term(0).magnitude()
                + expansion.correction().term(0).magnitude();
        double slownessError =
                interpolationError(stretch.constant(1).over(stretch).term(NODES));
        boolean resolved = slownessError <= FIT
                && errorInY(Series.variable(Interval.ZERO, 1, NODES), stretch) <= FIT
                && errorInY(expansion.unitDrift(), stretch) <= FIT * (driftScale + 1 / Math.sqrt(horizon))
                && Double.isFinite(driftScale)
                && (standIn.killing().formula().isConstant()
                        || isResolved(standIn.killing().series(span, span.width() / 2, NODES), stretch, horizon));
        return resolved ? Optional.of(new Cell(coefficients, standIn, span, driftScale, reach)) : Optional.empty();
    }

    private static boolean isResolved(Series killing, Series stretch, double horizon) {
        return killing.term(0).isFinite()
                && errorInY(killing, stretch) <= FIT * (killing.term(0).magnitude() + 1 / horizon);
    }

    /** A function of u in [−1, 1] as a polynomial of the cells' degree. */
    public static double[] interpolate(DoubleUnaryOperator function) {
        return CHEBYSHEV.fit(Arrays.stream(CHEBYSHEV.nodes()).map(function).toArray(), 0);
    }

    /** Applies d/dy = σ d/dx ten times, in units that make the cell no wider than [−1, 1]. */
    private static double errorInY(Series function, Series stretch) {
        Series derivative = function;
        for (int k = 1; k <= NODES; k++) {
            derivative = derivative.derivative().times(stretch).times(1.0 / k);
        }
        return interpolationError(derivative.term(0));
    }

    private static double interpolationError(Interval taylorTerm) {
        return Math.scalb(taylorTerm.magnitude(), 1 - NODES);
    }

    public Coefficients coefficients() {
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

    /** The estimated probability that a path gets here by the horizon. */
    public double reach() {
        return reach;
    }

    /** The drift at unit diffusion, as a polynomial of u in [−1, 1], which is linear in y. */
    public double[] drift() {
        return drift.clone();
    }

    /** x − span.lower, likewise. */
    public double[] offset() {
        return offset.clone();
    }

    /** The rate of killing, less any that is uniform, likewise. */
    public double[] killing() {
        return killing.clone();
    }

    public Interval killingRange() {
        return Polynomials.range(killing);
    }

    /** An x at which the rate of killing is below 0 by more than the cell's error, if there is one. */
    OptionalDouble negativeKilling(double horizon) {
        double slack = Exactness.HARMLESS * (killingRange().magnitude() + 1 / horizon);
        return Polynomials.pointBelow(killing, -slack).stream()
                .map(u -> span.lower() + Polynomials.value(offset, u))
                .findFirst();
    }

    /** Whether neither an interface nor a kink lies between two neighbours. Two patches meet at one, as in x/sqrt(x^2). */
    public boolean sharesFormulasWith(Cell other) {
        return coefficients.equals(other.coefficients)
                && !(isPatched() && other.isPatched() && !standIn.equals(other.standIn));
    }

    private boolean isPatched() {
        return !standIn.equals(coefficients);
    }

    /** The spacing of the doubles in x here, as a length in y. */
    public double rounding() {
        return Math.ulp(span.magnitude()) / span.width() * length;
    }

    /** σ at an end, as the slope of the inverse Lamperti map. */
    public double sigma(Side end) {
        return Polynomials.slope(offset, end.sign()) * 2 / length;
    }

    public InvalidInputException unresolved(Equation equation) {
        return Obstacle.unresolved(equation, coefficients.hasConstantSpread(), span.middle());
    }

    /** Encloses the drift at unit diffusion. */
    public Interval driftRange() {
        return Polynomials.range(drift);
    }

    double meanDrift() {
        return Polynomials.value(Polynomials.integral(drift, 0.5), 1);
    }

    public Coefficients.Values at(double x) {
        return standIn.at(x, span.width());
    }
}
