package io.skewsim.internal.solver.element;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import java.util.function.DoubleUnaryOperator;

/**
 * The coefficients of ∂p/∂t = −∂J/∂x − killing·p, read straight from the model's formulas. The unknown u is chosen so
 * that both conventions have p = ωu and J = ω·drift·u − (C/2)·∂u/∂x:
 *
 * <ul>
 *   <li>for {@code sigma}, u = σ²p, ω = 1/σ² and C = 1;
 *   <li>for {@code a}, u = p, ω = 1 and C = a.
 * </ul>
 *
 * @param equation gives σ², and so defines u for a whole stage
 * @param now gives the drift and the killing at the present time
 * @param factor the present σ² over that of {@code equation}, which multiplies C
 * @param velocity that of the elements at x. It is taken off the drift, so that J is the flux through a moving node
 */
public record FluxForm(Equation equation, Equation now, double factor, DoubleUnaryOperator velocity) {
    /** For an equation in which nothing varies in time. */
    public FluxForm(Equation equation) {
        this(equation, equation, 1, x -> 0);
    }

    double variance(int layer, double x) {
        return equation.variance(layer, x);
    }

    /** The limit of σ² at x, from the side of a point beside it. */
    double varianceAt(double x, double beside) {
        return equation.convention()
                .variance(equation.spread().get(equation.layerAt(beside)).at(x, beside));
    }

    double drift(int layer, double x) {
        return now.drift().get(layer).at(x) - velocity.applyAsDouble(x);
    }

    double killing(int layer, double x) {
        return now.killing(layer).at(x);
    }

    /**
     * The present drift over the factor, less the drift of {@code equation}. A singular end adds it to its sums of
     * powers.
     */
    double excessDrift(int layer, double x) {
        return excess(now.drift().get(layer), factor, equation.drift().get(layer), x);
    }

    double excessKilling(int layer, double x) {
        return excess(now.killing(layer), 1, equation.killing(layer), x);
    }

    private static double excess(Formula formula, double divisor, Formula other, double x) {
        return formula.equals(other) && divisor == 1 ? 0 : formula.at(x) / divisor - other.at(x);
    }

    /** ω, which is p/u. */
    double densityFactor(double variance) {
        return isIto() ? 1 / variance : 1;
    }

    /** C, which is also σ²p/u. */
    double conductance(double variance) {
        return isIto() ? factor : factor * variance;
    }

    boolean isIto() {
        return equation.convention() == Equation.Convention.SIGMA;
    }
}
