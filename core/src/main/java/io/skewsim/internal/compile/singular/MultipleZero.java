package io.skewsim.internal.compile.singular;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.formula.Branches;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Splice;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationVariants;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.numeric.TypedNumber;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A zero of the spread of order 2 or more at which the formula cancels its own digits, as s − 2s² + s³ does at 1. At a
 * distance d from it the value is about d², and its enclosures are as wide as their spans, so cells would shrink as d², and
 * below d = 1e-8 only rounding is left. Beside such a zero the formula is replaced by its own Taylor polynomial.
 */
public final class MultipleZero {
    private static final int HIGHEST_ORDER = 4;
    private static final int NEWTON_STEPS = 12;

    /** Newton's method has converged if its step is under this share of |x|, or of the distance that it has come. */
    private static final double SETTLED = 1e-13;

    /** The spread counts as 0 if it is under this share of what its leading term gives over that same length. */
    private static final double VANISHED = 1e-10;

    /**
     * Cancellation is tested at this share of the expansion's width from the zero, but at least LEAST_ULPS doubles from
     * it.
     */
    private static final double NEAR = 1e-9;

    private static final int LEAST_ULPS = 256;

    /**
     * The polynomial may err by this share of its leading term, which leaves the cells nearly all of their tolerance.
     */
    private static final double FIT = Cell.FIT / 100;

    private static final int MOST_HALVINGS = 20;

    private MultipleZero() {}

    /** The equation with the Taylor polynomial of such a zero near x; empty if there is none. */
    public static Optional<Equation> expandedNear(Equation equation, double x) {
        return expandedNear(equation, new CompileBudget(equation), equation.layerAt(x), x);
    }

    /** Looks for the zero by Newton's method from x, within one layer. Each call expands one side of one zero. */
    static Optional<Equation> expandedNear(Equation equation, CompileBudget budget, int layer, double x) {
        Formula spread = equation.spread().get(layer);
        Interval extent = new Interval(equation.leftOf(layer), equation.leftOf(layer + 1));
        for (int order = HIGHEST_ORDER; order >= 2 && !spread.isConstant(); order--) {
            double zero = zero(spread, order, x, extent);
            for (Side end : Side.BOTH) {
                if (!Double.isNaN(zero) && zero != end.opposite().of(extent)) {
                    Optional<Equation> expanded = LocalExpansion.beside(equation, budget, layer, zero, end)
                            .flatMap(MultipleZero::expanded);
                    if (expanded.isPresent()) {
                        return expanded;
                    }
                }
            }
        }
        return Optional.empty();
    }

    /**
     * A zero of a given order, or NaN if none is found. A zero of order n is a simple zero of the derivative of order n
     * − 1, so Newton's method on that derivative finds it to full precision.
     */
    private static double zero(Formula spread, int order, double from, Interval extent) {
        Branches held = spread.branchesAt(from);
        double x = from;
        for (int i = 0; i < NEWTON_STEPS && Double.isFinite(x); i++) {
            TaylorSeries series = spread.series(TaylorSeries.variable(Interval.point(x), 1, order), held);
            double leading = series.term(order).lower();
            double step = series.term(order - 1).lower() / (order * leading);
            x -= step;
            double scale = Math.max(Math.abs(x), Math.abs(x - from));
            if (Double.isFinite(x) && Math.abs(step) <= SETTLED * scale) {
                double found = x;
                boolean vanishes =
                        Math.abs(series.term(0).lower()) <= VANISHED * Math.abs(leading) * Math.pow(scale, order);
                return DoubleStream.of(extent.lower(), extent.upper(), 0, TypedNumber.nearest(x, 13), x)
                        .filter(simpler -> Math.abs(simpler - found) <= SETTLED / 10 * scale)
                        .filter(simpler -> vanishes && extent.contains(simpler))
                        .findFirst()
                        .orElse(Double.NaN);
            }
        }
        return Double.NaN;
    }

    /**
     * The equation with the spread replaced by its Taylor polynomial beside the zero, and the drift too if it has one.
     * Empty if the spread does not cancel there, or has no Taylor series.
     */
    private static Optional<Equation> expanded(LocalExpansion leading) {
        LocalExpansion expansion = leading;
        if (expansion.spread().order() < 2 || !cancels(expansion)) {
            return Optional.empty();
        }
        for (int i = 0; i < MOST_HALVINGS; i++) {
            expansion = expansion.resized(expansion.width() / 2);
            if (expansion.isDefined() && isPolynomial(expansion.spread())) {
                Equation equation = expansion.equation();
                Formula drift = equation.drift().get(expansion.layer());
                PowerSum driftSum = expansion.drift().times(-expansion.end().sign());
                return Optional.of(EquationVariants.withFormulas(
                        equation,
                        expansion.layer(),
                        !drift.isConstant() && isPolynomial(driftSum) ? spliced(expansion, drift, driftSum) : drift,
                        spliced(expansion, equation.spread().get(expansion.layer()), expansion.spread())));
            }
        }
        return Optional.empty();
    }

    /** Whether the spread's enclosure on the distances from d to 1.1d fails to exclude 0, for a small d. */
    private static boolean cancels(LocalExpansion expansion) {
        Interval near = new Interval(1, 1.1)
                .times(-expansion.end().sign()
                        * Math.max(NEAR * expansion.width(), LEAST_ULPS * Math.ulp(expansion.point())))
                .plus(expansion.point());
        return !(expansion
                        .equation()
                        .spread()
                        .get(expansion.layer())
                        .range(near)
                        .abs()
                        .lower()
                > 0);
    }

    private static boolean isPolynomial(PowerSum sum) {
        return sum.isLed()
                && sum.terms().stream().allMatch(term -> term.power() >= 0 && term.power() == Math.rint(term.power()))
                && sum.restBeside(sum.order()) <= FIT * Math.abs(sum.lead().coefficient());
    }

    private static Formula spliced(LocalExpansion expansion, Formula formula, PowerSum sum) {
        return Splice.of(
                formula,
                expansion.span(),
                Formula.polynomial(sum, expansion.point(), -expansion.end().sign() * expansion.width()));
    }
}
