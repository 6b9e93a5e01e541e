package io.skewsim.internal.compile.mesh;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Advice;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Numbers;

/** Bounds the size of the tables and the work of making them, by counting and never by a clock. */
final class Budget {
    /** With the walk's zones or Euler's cubics, a cell takes up to 4 kB. */
    private static final int MAX_CELLS = 64_000;

    /** A few seconds of interval arithmetic. */
    private static final long MAX_FORMULA_STEPS = 4_000_000;

    private final Equation equation;
    private int cells;
    private long formulaSteps;

    Budget(Equation equation) {
        this.equation = equation;
    }

    void addCell(double x) {
        if (++cells > MAX_CELLS) {
            throw exceeded(x);
        }
    }

    void evaluate(Coefficients coefficients, double x, int times) {
        formulaSteps += (long) times * coefficients.size();
        if (formulaSteps > MAX_FORMULA_STEPS) {
            throw exceeded(x);
        }
    }

    private InvalidInputException exceeded(double x) {
        return equation.refusal(
                "drift",
                "the formulas vary too fast near x = "
                        + Numbers.show(x)
                        + " for the distance the process can travel, and would pass the limit of 256 MB of"
                        + " compiled tables or the work allowed for them; "
                        + Advice.changingTheLaw("smoother formulas or a shorter horizon"));
    }
}
