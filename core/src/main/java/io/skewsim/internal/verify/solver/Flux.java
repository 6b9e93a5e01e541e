package io.skewsim.internal.verify.solver;

import io.skewsim.internal.model.Equation;

/**
 * The forward equation ∂p/∂t = −J′ − killing·p straight from the formulas. With p = ωu the flux is J = ω·drift·u − C u′/2. For sigma,
 * u = σ²p and (ω, C) = (1/σ², 1). For a, u = p and (ω, C) = (1, a).
 */
record Flux(Equation equation) {
    /** σ², a or 2D. */
    double variance(int layer, double x) {
        return varianceOf(equation.spread().get(layer).at(x));
    }

    /** Its limit at x from a point beside it. */
    double varianceAt(double x, double beside) {
        return varianceOf(equation.spread().get(equation.layerAt(beside)).at(x, beside));
    }

    private double varianceOf(double spread) {
        return switch (equation.convention()) {
            case SIGMA -> spread * spread;
            case A -> spread;
            case DIFFUSIVITY -> 2 * spread;
        };
    }

    double drift(int layer, double x) {
        return equation.drift().get(layer).at(x);
    }

    double killing(int layer, double x) {
        return equation.killing(layer).at(x);
    }

    /** ω. */
    double densityFactor(double variance) {
        return isIto() ? 1 / variance : 1;
    }

    /** C, which is also σ²p/u. */
    double conductance(double variance) {
        return isIto() ? 1 : variance;
    }

    boolean isIto() {
        return equation.convention() == Equation.Convention.SIGMA;
    }
}
