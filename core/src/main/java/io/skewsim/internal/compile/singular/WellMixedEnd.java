package io.skewsim.internal.compile.singular;

import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A multiple zero of the diffusivity that a uniform or stationary start touches, where the pull of the drift vanishes.
 * No cell can touch it. But the density beside it stays about that of the start, so few paths ever come near, and the
 * cells may approach it as they do an end that is out of reach.
 *
 * @param width the width of the start
 */
public record WellMixedEnd(Equation equation, int layer, double point, double width) {
    /** A start touches what lies within this share of its width. */
    private static final double TOUCHING = 1e-6;

    /** No such zero is looked for unless the spread at the start's edge is under this share of that in its middle. */
    private static final double FAINT = 1e-6;

    /** The equation with a {@link MultipleZero} at that edge of the start expanded, which {@link #of} needs; empty if there is none. */
    public static Optional<Equation> expandedAt(Equation equation, CompileBudget budget, Side side) {
        double inside = justInside(equation, side);
        return mayBeAt(equation, side)
                ? MultipleZero.expandedNear(equation, budget, equation.layerAt(inside), inside)
                : Optional.empty();
    }

    private static double justInside(Equation equation, Side side) {
        return side.of(equation.start()) - margin(equation, side);
    }

    private static double margin(Equation equation, Side side) {
        return side.sign() * TOUCHING * equation.start().width();
    }

    /** Whether the start is well mixed under Fick's law, and the noise is faint at its edge. */
    private static boolean mayBeAt(Equation equation, Side side) {
        Interval start = equation.start();
        double inside = justInside(equation, side);
        return (equation.startShape() instanceof StartShape.Uniform
                        || equation.startShape() instanceof StartShape.Stationary)
                && start.width() != 0
                && equation.convention() != Equation.Convention.SIGMA
                && equation.variance(equation.layerAt(inside), inside)
                        < FAINT * equation.variance(equation.layerAt(start.middle()), start.middle());
    }

    public static Optional<WellMixedEnd> of(Equation equation, CompileBudget budget, Side side) {
        if (!mayBeAt(equation, side)) {
            return Optional.empty();
        }
        Interval start = equation.start();
        double inside = justInside(equation, side);
        int layer = equation.layerAt(inside);
        OptionalDouble zero = new SingularPoints(equation)
                .first(layer, inside, equation.walls().clamp(side.of(start) + margin(equation, side)));
        return zero.stream()
                .filter(point -> side.sign() * (side.of(start) - point) <= 0)
                .mapToObj(point -> LocalExpansion.beside(equation, budget, layer, point, side))
                .flatMap(Optional::stream)
                .filter(expansion ->
                        expansion.noisePower() >= 1 && expansion.pull().order() > 0)
                .map(expansion -> new WellMixedEnd(equation, layer, expansion.point(), start.width()))
                .findFirst();
    }

    /**
     * Estimates the probability that a path ever gets as near to the zero as x is, at the distance d. The share d/width
     * of the paths lies that near, and it is renewed in a time of about d²/σ², so Tσ²/d² times by the horizon.
     */
    public double chance(double x) {
        double distance = Math.abs(x - point);
        return Math.min(1, (distance + equation.horizon() * equation.variance(layer, x) / distance) / width);
    }
}
