package io.skewsim.internal.compile.mesh;

import io.skewsim.Interpolation;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import java.util.Comparator;
import java.util.Optional;

/** Advice on a table in the coefficients whose many rows make a model slow, or its mesh too large. */
public final class LongTables {
    /** A table with at least this many rows can dominate the cost of a draw. */
    public static final int MANY_ROWS = 30;

    private LongTables() {}

    /** How the longest table could be made cheaper; empty if no table is long. */
    public static Optional<String> advice(Equation equation) {
        return equation.given().values().stream()
                .flatMap(layers -> layers.stream().distinct())
                .flatMap(Formula::tables)
                .filter(table -> table.rows().size() >= MANY_ROWS)
                .max(Comparator.comparingInt(table -> table.rows().size()))
                .map(table -> table.interpolation() == Interpolation.PCHIP
                        ? "Moves are short where the table " + table.name() + " is rough from row to row, by noise or"
                                + " by rounding; " + ModelAdvice.untried("smoothing it, or keeping fewer rows,")
                        : "With interpolation = " + table.interpolation() + ", each row of the table " + table.name()
                                + " can cost as an interface does; " + ModelAdvice.untried("pchip"));
    }
}
