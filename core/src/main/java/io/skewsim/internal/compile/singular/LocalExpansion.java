package io.skewsim.internal.compile.singular;

import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;

/**
 * A layer's formulas on one side of a point where they are singular, as sums of real powers of r = distance/width. The
 * leading powers show the type of the singularity. See "Finding the kind" in docs/methods/ends.md.
 *
 * @param end which end of the expanded span the point is
 * @param drift the drift, signed away from the point
 * @param pull 2·drift·distance/σ², whose limit at the point decides the dimension
 */
public record LocalExpansion(
        Equation equation,
        CompileBudget budget,
        int layer,
        double point,
        Side end,
        double width,
        PowerSum spread,
        PowerSum drift,
        PowerSum killing,
        PowerSum sigma,
        PowerSum pull) {
    /** No narrower expansion is tried, since its terms would underflow. */
    static final double FINEST = 1e-250;

    /** An expansion costs about as much as this many fits of a cell. */
    private static final int WORK = 20;

    /** A dimension this near a whole number is that number but for rounding, as on the Feller boundary. */
    private static final double WHOLE = 1e-13;

    /** The types of singular point, by what takes the place of the cells beside one. */
    public enum SingularityType {
        /** σ is positive and b is bounded, so a {@link PolynomialPatch} can carry the cells over it. */
        MILD,
        /**
         * σ goes as a power below 1 of the distance, and b has at most a simple pole. The point gets a
         * {@link SingularTip}.
         */
        POWER,
        /**
         * The pull is unbounded, or σ vanishes at least as fast as the distance. Cells can only approach such a point.
         */
        STEEPER
    }

    /** An expansion that is narrow enough to show the leading powers; empty if the formulas follow no powers there. */
    public static Optional<LocalExpansion> beside(
            Equation equation, CompileBudget budget, int layer, double point, Side end) {
        double width = Math.min(room(equation, layer, point, end), Math.max(1, Math.abs(point)));
        for (int halvings = 2; width > FINEST; width = Math.scalb(width, -halvings), halvings *= 2) {
            LocalExpansion expansion = of(equation, budget, layer, point, end, width);
            if (expansion.isDefined()) {
                return Optional.of(expansion);
            }
        }
        return Optional.empty();
    }

    /**
     * The expansion at the wall on a side; empty if there is no wall, or the formulas are regular there or follow no
     * powers.
     */
    static Optional<LocalExpansion> atWall(Equation equation, CompileBudget budget, Side end) {
        Equation.Wall wall = equation.wall(end);
        int layer = end.pick(0, equation.interfaces().size());
        return wall.exists() && new SingularPoints(equation).isAt(layer, wall.at(), end.opposite())
                ? beside(equation, budget, layer, wall.at(), end)
                : Optional.empty();
    }

    private static LocalExpansion of(
            Equation equation, CompileBudget budget, int layer, double point, Side end, double width) {
        budget.evaluate(LayerFormulas.around(equation, layer, point), point, WORK);
        int inward = -end.sign();
        PowerSum spread = equation.spread().get(layer).beside(point, inward * width);
        PowerSum drift =
                equation.drift().get(layer).beside(point, inward * width).times(inward);
        PowerSum sigma = switch (equation.convention()) {
            case SIGMA ->
                spread.times(spread.isLed() ? Math.signum(spread.lead().coefficient()) : 1);
            case A -> spread.power(0.5);
            case DIFFUSIVITY -> spread.times(2).power(0.5);
        };
        PowerSum slowness = sigma.power(-1);
        PowerSum pull = drift.times(slowness).times(slowness.times(PowerSum.of(2 * width, 1)));
        PowerSum killing = equation.localKilling(layer).beside(point, inward * width);
        return new LocalExpansion(equation, budget, layer, point, end, width, spread, drift, killing, sigma, pull);
    }

    /** Half of the distance from the point to the far end of its layer. */
    private static double room(Equation equation, int layer, double point, Side end) {
        return Math.abs(equation.leftOf(layer + end.opposite().index()) - point) / 2;
    }

    double room() {
        return room(equation, layer, point, end);
    }

    /** The same expansion at about another width, which is rounded so that its edge is a double. */
    LocalExpansion resized(double wanted) {
        return of(equation, budget, layer, point, end, Math.abs(point - end.sign() * wanted - point));
    }

    boolean isDefined() {
        return sigma.isLed() && pull.isDefined() && killing.isDefined();
    }

    public boolean killsWithoutBound() {
        return killing.order() < 0;
    }

    /** The extent in x. */
    Interval span() {
        return Interval.between(point, point - end.sign() * width);
    }

    /** γ, where σ goes as distance^γ. */
    public double noisePower() {
        return sigma.lead().power();
    }

    /** The width whose length at unit diffusion is about the given one. */
    double widthOf(double length) {
        double stretch = 1 - noisePower();
        return width * StrictMath.pow(length * stretch * sigma.lead().coefficient() / width, 1 / stretch);
    }

    public SingularityType type() {
        if (noisePower() == 0 && pull.order() >= 1 && sigma.overLead().plus(-1).order() >= 1) {
            return SingularityType.MILD;
        }
        return noisePower() < 1 && pull.order() >= 0 ? SingularityType.POWER : SingularityType.STEEPER;
    }

    /** Whether σ or the pull differs from its leading term by a power of y below 2, which leaves φ̃ unbounded. */
    boolean hasLowPowers() {
        double order = Math.min(
                sigma.overLead().plus(-1).order(),
                pull.plus(-pull.coefficient(0)).order());
        return order < 2 * (1 - noisePower()) - PowerSum.SAME_POWER;
    }

    /**
     * Whether a path can get to the point, by Feller's test. Where the drift outweighs the noise, that is so if the
     * flow of the drift alone gets there in finite time.
     */
    public boolean isReached() {
        return type() == SingularityType.STEEPER
                ? pull.order() < 0 && drift.isLed() && drift.lead().coefficient() < 0 && drift.order() < 1
                : dimension() < 2;
    }

    boolean isIto() {
        return equation.convention() == Equation.Convention.SIGMA;
    }

    /**
     * The Bessel dimension δ, where b = (δ − 1)/(2y) + …. The scale function goes as y^(2−δ), and also as
     * distance^(1−c), with c the limit of the pull of the Itô drift. Since y goes as distance^(1−γ), δ = 2 − (1 − c)/(1
     * − γ).
     */
    double dimension() {
        double itoPull = pull.coefficient(0) + (isIto() ? 0 : 2 * noisePower());
        double dimension = 2 - (1 - itoPull) / (1 - noisePower());
        return Math.abs(dimension - Math.rint(dimension)) < WHOLE ? Math.rint(dimension) + 0.0 : dimension;
    }
}
