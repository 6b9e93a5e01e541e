package io.skewsim.internal.result.tables;

import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Quadrature;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Discontinuities;
import java.util.List;

/** The concentration c, which is the density of X over the capacity R·n. */
record Concentration(Equation equation) {

    /** Where the capacity vanishes or blows up at a wall, c is taken this share of the law's span inside. */
    private static final double INSIDE = 1e-9;

    boolean isDefined() {
        return equation.medium().isPresent();
    }

    /**
     * The concentration at a time. If the capacity jumps at that time, its value just before counts, since the law has
     * not yet responded to the new one.
     */
    Concentration at(double time) {
        return isDefined() ? new Concentration(Discontinuities.justBefore(equation, time)) : this;
    }

    /** The mean capacity of a bin, which lies in one layer; 1 for one that is infinite or beyond the walls. */
    double capacity(Interval span) {
        if (!span.isFinite() || !isBetweenWalls(span.middle())) {
            return 1;
        }
        int layer = equation.layerAt(span.middle());
        // Adaptive quadrature can miss a jump that lies beyond the outermost node of its rule, so split at the jumps.
        List<Interval> parts = List.of(span);
        for (Formula formula : Discontinuities.formulasOfTheMedium(equation, layer)) {
            parts = parts.stream()
                    .flatMap(part -> Breakpoints.smoothParts(formula, part).stream())
                    .toList();
        }
        return parts.stream()
                        .mapToDouble(part -> Quadrature.of(x -> Math.exp(equation.logCapacity(layer, x, x)), part))
                        .sum()
                / span.width();
    }

    /** The limit of the solver's concentration at x from one side. */
    double at(SolvedLaw law, double x, Side from) {
        double beside = from.beside(x);
        if (!isBetweenWalls(beside)) {
            return 0;
        }
        int layer = equation.layerAt(beside);
        double logCapacity = equation.logCapacity(layer, x, beside);
        if (Double.isFinite(logCapacity)) {
            return over(law.density(x, from), Math.exp(logCapacity));
        }
        double inside = x + from.sign() * INSIDE * law.span().width();
        return over(law.density(inside, from), Math.exp(equation.logCapacity(layer, inside, inside)));
    }

    /**
     * The density over the capacity. It is 0 where the density is, since there the capacity may have underflowed or be
     * undefined.
     */
    static double over(double density, double capacity) {
        return density == 0 ? 0 : density / capacity;
    }

    private boolean isBetweenWalls(double x) {
        return equation.lower().at() < x && x < equation.upper().at();
    }
}
