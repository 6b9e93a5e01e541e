package io.skewsim.internal.compile.cell;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.NumberText;

/** Bounds the size of the tables and the work of making them, by counting and never by a clock. */
public final class CompileBudget {
    /** How refusals name the limit on memory. The search for an open horizon recognises them by these words. */
    public static final String MEMORY_LIMIT = "the limit of 256 MB of compiled tables";

    /** A cell takes up to 4 kB, with the interval moves of the walk or the cubics of Euler's scheme. */
    private static final int MAX_CELLS = 64_000;

    /** This many instructions of formulas take a few seconds in interval arithmetic. */
    private static final long MAX_FORMULA_STEPS = 4_000_000;

    /**
     * Each row of a table raises the limits by one cell and by this many evaluations of the formulas. Its cell takes
     * little memory, since it needs no interval move of its own.
     */
    private static final int EVALUATIONS_OF_A_ROW = 4;

    private static final int STEPS_OF_AN_EVALUATION = 25;

    private final Equation equation;
    private final int rows;
    private int cells;
    private long formulaSteps;

    public CompileBudget(Equation equation) {
        this.equation = equation;
        rows = tableRows(equation);
    }

    /** The rows of all of a model's tables. Each limit on the work of compiling grows with them. */
    public static int tableRows(Equation equation) {
        return equation.tables().stream().mapToInt(table -> table.rows().size()).sum();
    }

    public void addCell(double x) {
        if (++cells > MAX_CELLS + rows) {
            throw exceeded(x);
        }
    }

    /** Charges so many evaluations of the formulas. A refusal names the point x. */
    public void evaluate(LayerFormulas formulas, double x, int times) {
        formulaSteps += (long) times * formulas.size();
        if (formulaSteps > MAX_FORMULA_STEPS + (long) rows * EVALUATIONS_OF_A_ROW * STEPS_OF_AN_EVALUATION) {
            throw exceeded(x);
        }
    }

    private InvalidInputException exceeded(double x) {
        return equation.refusal(
                ModelAdvice.keyOfTheDrift(equation),
                "the formulas vary too fast near x = "
                        + NumberText.show(x)
                        + " for the distance the process can travel, and would pass " + MEMORY_LIMIT
                        + " or the work allowed for them; "
                        + ModelAdvice.changingTheLaw("smoother formulas or a shorter horizon"));
    }
}
