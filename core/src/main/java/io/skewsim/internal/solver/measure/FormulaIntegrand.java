package io.skewsim.internal.solver.measure;

import io.skewsim.internal.formula.Formula;
import java.util.function.DoubleUnaryOperator;

/** A function that is known as a formula, so that a measure can split its integral at the formula's breakpoints. */
public record FormulaIntegrand(Formula formula) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double x) {
        return formula.at(x);
    }
}
