package io.skewsim.internal.compile;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The working range of a model, cut into cells from left to right. */
public record Mesh(Equation equation, List<Cell> cells, End lower, End upper) {
    /** The probability with which an exact sampler's path may leave the working range. */
    public static final double NEGLIGIBLE = 1e-20;

    /** Why the range ends. */
    public enum EndKind {
        REFLECTING,
        ABSORBING,
        OUT_OF_REACH
    }

    /** {@code declared} is the model's interface with β = ±1 that acts as a wall here, or −1. */
    public record End(EndKind kind, int declared, double escapeProbability) {}

    public static Mesh of(Equation equation, double negligible) {
        Budget budget = new Budget(equation);
        March up = new March(equation, 1, budget);
        March down = new March(equation, -1, budget);
        End upper = up.run(negligible / 2);
        End lower = down.run(negligible / 2);
        List<Cell> cells = new ArrayList<>(down.cells());
        Collections.reverse(cells);
        cells.addAll(up.cells());
        return new Mesh(equation, List.copyOf(cells), lower, upper);
    }

    /** The working range in x. */
    public Interval span() {
        return cells.get(0).span().hull(cells.get(cells.size() - 1).span());
    }

    /** Whether an interface or a kink lies on the left of a cell other than the first. */
    public boolean startsLayer(int cell) {
        return !cells.get(cell).coefficients().equals(cells.get(cell - 1).coefficients());
    }

    public Skew skewBefore(int cell) {
        return Skew.between(equation, cells.get(cell - 1), cells.get(cell));
    }
}
