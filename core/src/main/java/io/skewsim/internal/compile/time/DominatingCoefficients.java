package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.forcing.SeparableTerm;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.singular.MultipleZero;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;

/**
 * Bounds on the coefficients of one epoch during some time, from which an {@link EscapeFront} builds a process that
 * outruns the paths.
 *
 * @param equation gives σ₀ and the interfaces
 * @param weights the range of f(t), for each term of the drift
 * @param factor the greatest F
 * @param walls where the walls are furthest out
 */
record DominatingCoefficients(
        Equation equation, List<SeparableTerm> drifts, List<Interval> weights, double factor, Interval walls) {
    static DominatingCoefficients of(Equation steady) {
        return new DominatingCoefficients(
                steady,
                List.of(new SeparableTerm(Formula.constant(1), steady.drift())),
                List.of(Interval.point(1)),
                1,
                steady.walls());
    }

    static DominatingCoefficients of(Forcing forcing, Interval times) {
        TimeCurves curves = forcing.curves();
        return new DominatingCoefficients(
                forcing.reference(),
                forcing.drifts().stream().map(Forcing.Weighted::term).toList(),
                forcing.drifts().stream()
                        .map(weighted -> curves.range(weighted.curve(), times))
                        .toList(),
                forcing.noise().greatest(times),
                new Interval(
                        forcing.sweep(Side.LOWER, times).lower(),
                        forcing.sweep(Side.UPPER, times).upper()));
    }

    /**
     * The same, with a Taylor polynomial for the spread if that has a multiple zero near x and loses its digits there.
     */
    DominatingCoefficients expandedNear(double x) {
        return MultipleZero.expandedNear(equation, x)
                .map(expanded -> new DominatingCoefficients(expanded, drifts, weights, factor, walls))
                .orElse(this);
    }

    double variance(int layer, double x) {
        return factor * equation.variance(layer, x);
    }

    /** The greatest drift toward a side. */
    double driftToward(Side side, int layer, double x) {
        double sum = 0;
        for (int i = 0; i < drifts.size(); i++) {
            sum += weights.get(i)
                    .times(side.sign() * drifts.get(i).space().get(layer).at(x))
                    .upper();
        }
        return sum;
    }

    /** The odds that a path on an interface goes on toward a side, without the part that a jump in σ adds. */
    double oddsToward(Side side, int index) {
        Equation.Interface boundary = equation.interfaces().get(index);
        double x = boundary.at();
        double rise =
                equation.logCapacity(index + 1, x, Math.nextUp(x)) - equation.logCapacity(index, x, Math.nextDown(x));
        double skewness = side.sign() * boundary.skewness();
        return boundary.permeability() == 0 ? 0 : (1 + skewness) / (1 - skewness) * StrictMath.exp(side.sign() * rise);
    }
}
