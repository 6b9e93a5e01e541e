package io.skewsim.internal.solver.element;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import java.util.function.DoubleUnaryOperator;

/**
 * The forward equation ∂p/∂t = −J′ − killing·p straight from the formulas. With p = ωu the flux is J = ω·drift·u − C u′/2. For sigma,
 * u = σ²p and (ω, C) = (1/σ², 1). For a, u = p and (ω, C) = (1, a).
 *
 * @param equation gives σ², and so says what u is
 * @param now gives the drift and the killing, and has {@code factor} times that σ²
 * @param velocity of the elements, by x; the flux is the one that they see
 */
public record FluxForm(Equation equation, Equation now, double factor, DoubleUnaryOperator velocity) {
    /** Where nothing varies in time. */
    public FluxForm(Equation equation) {
        this(equation, equation, 1, x -> 0);
    }

    double variance(int layer, double x) {
        return equation.variance(layer, x);
    }

    /** Its limit at x from a point beside it. */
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

    /** How far the drift over the factor is from that of the equation. */
    double excessDrift(int layer, double x) {
        return excess(now.drift().get(layer), factor, equation.drift().get(layer), x);
    }

    double excessKilling(int layer, double x) {
        return excess(now.killing(layer), 1, equation.killing(layer), x);
    }

    private static double excess(Formula formula, double divisor, Formula other, double x) {
        return formula.equals(other) && divisor == 1 ? 0 : formula.at(x) / divisor - other.at(x);
    }

    /** ω. */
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
