package io.skewsim.internal.compile.mesh;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.OptionalInt;

/**
 * The skewness and the local time where two cells meet, in X and at unit diffusion. Where the formulas are smooth, β =
 * 0. See "Unit diffusion" in docs/methods/compiling.md.
 *
 * @param declared the index among the model's interfaces; empty at a kink
 * @param inX β of the model's own equation
 * @param skewnessInY β at unit diffusion
 * @param potentialStep the step atanh β of the potential B, which keeps its digits where β rounds to ±1
 * @param localTimeScale L^X / L^Y, which is α₊σ₊ + α₋σ₋
 */
public record CellBoundary(
        OptionalInt declared, double inX, double skewnessInY, double potentialStep, double localTimeScale) {
    /** Beyond this step of B, the lesser of 1 ± β has lost six digits. */
    private static final double LOPSIDED = 7;

    /**
     * A jump in the logarithm of the capacity is capped at this. A greater one would overflow, and gives the same β in
     * doubles, so only the step of B takes the rest.
     */
    private static final double ONE_WAY = 500;

    public static CellBoundary between(Equation equation, Cell left, Cell right) {
        double below = left.at(left.span().upper()).sigma();
        double above = right.at(right.span().lower()).sigma();
        int layer = left.coefficients().layer();
        OptionalInt declared = layer == right.coefficients().layer() ? OptionalInt.empty() : OptionalInt.of(layer);
        double ratio = above / below;
        boolean ito = equation.convention() == Equation.Convention.SIGMA;
        double given = declared.isEmpty() ? 0 : equation.interfaces().get(layer).skewness();
        // In divergence form the odds in X are those of m·σ², with m the capacity.
        double logRatio = logCapacity(equation, right, Side.LOWER) - logCapacity(equation, left, Side.UPPER);
        double heldLogRatio = Math.copySign(Math.min(Math.abs(logRatio), ONE_WAY), logRatio);
        double capacity = StrictMath.exp(heldLogRatio);
        if (!(Math.abs(logRatio) <= Exactness.LARGEST_POTENTIAL)) {
            throw equation.refusal(
                    ModelAdvice.keyOfTheMedium(equation),
                    "at x = " + show(right.span().lower())
                            + " porosity, retardation or potential is undefined or 0 on one side,"
                            + " or jumps by more than double precision holds; "
                            + ModelAdvice.changingTheLaw("a wall there, or permeability = 0,"));
        }
        double inX = ito ? given : (capacity * ratio - 1 / ratio) / (capacity * ratio + 1 / ratio);
        // The odds of leaving up and down.
        double up = ito ? 1 + inX : capacity * above;
        double down = ito ? (1 - inX) * ratio : below;
        double inY = ito && ratio == 1 ? inX : skewness(up, down);
        double step = (StrictMath.log(up / down) + (logRatio - heldLogRatio)) / 2;
        double scale = Math.abs(step) < LOPSIDED
                ? ((1 + inY) * above + (1 - inY) * below) / 2
                : up / (up + down) * above + down / (up + down) * below;
        return new CellBoundary(declared, inX, inY, step, scale);
    }

    private static double logCapacity(Equation equation, Cell cell, Side end) {
        return equation.logCapacity(
                cell.coefficients().layer(), end.of(cell.span()), cell.span().middle());
    }

    /**
     * Whether a path feels nothing here: it is a kink at which β = 0, and σ, b and the killing are continuous, so θ =
     * 0. The walk asks only that φ be bounded, so the two cells can share a layer. The values may differ as much as
     * those of any two neighbours do, by the error of their fit and the rounding of their edge.
     */
    boolean isIdle(Equation equation, Cell left, Cell right) {
        double x = right.span().lower();
        double rounding = 4 * Math.max(left.rounding() / left.length(), right.rounding() / right.length());
        double share = Math.min(rounding, Exactness.HARMLESS);
        Interval drift = left.driftRange().hull(right.driftRange());
        Interval killing = left.killingRange().hull(right.killingRange());
        double jumpInKilling = Polynomials.value(right.killing(), -1) - Polynomials.value(left.killing(), 1);
        // Where β = 0, the scale of local time is the mean of σ on the two sides, so this is half of σ's relative jump.
        double halfJumpInSigma = localTimeScale / left.at(x).sigma() - 1;
        double jumpInDrift = right.at(x).unitDrift() - left.at(x).unitDrift();
        return declared.isEmpty()
                && Math.abs(skewnessInY) <= Cell.FIT + share
                && Math.abs(halfJumpInSigma) <= Cell.FIT + share
                && Math.abs(jumpInDrift)
                        <= Cell.FIT * (drift.magnitude() + 1 / Math.sqrt(equation.horizon())) + share * drift.width()
                && Math.abs(jumpInKilling) <= Exactness.HARMLESS * (killing.magnitude() + 1 / equation.horizon());
    }

    /** The junction between two cells. */
    Junction junction(Equation equation, Cell left, Cell right) {
        double x = right.span().lower();
        if (declared.isEmpty()
                || !equation.interfaces().get(declared.getAsInt()).isMembrane()) {
            return at(x);
        }
        return new Junction.Membrane(face(equation, left, Side.UPPER), face(equation, right, Side.LOWER), skewnessInY);
    }

    /**
     * One face of a membrane. The flux into it is the permeability times the concentration, which is the density over
     * the capacity.
     */
    private Junction.ElasticWall face(Equation equation, Cell cell, Side end) {
        double x = end.of(cell.span());
        double sigma = cell.at(x).sigma();
        double rate = equation.interfaces().get(declared.getAsInt()).permeability()
                * StrictMath.exp(-logCapacity(equation, cell, end));
        return Junction.ElasticWall.of(
                x, end, List.of(new Junction.LocalTimeScale(declared.getAsInt(), sigma)), rate, sigma);
    }

    /**
     * β from the odds of leaving up and down. It is never rounded to ±1 while both sides have some chance. A move can
     * bear an error of 1e-16 in β, but it must still see how near the next junction is on the unlikely side, since that
     * junction may multiply the small chance into a leak.
     */
    static double skewness(double up, double down) {
        double skewness = (up - down) / (up + down);
        return Math.abs(skewness) == 1 && up > 0 && down > 0 ? Math.nextAfter(skewness, 0) : skewness;
    }

    private List<Junction.LocalTimeScale> localTimeScales() {
        return declared.stream()
                .mapToObj(index -> new Junction.LocalTimeScale(index, localTimeScale))
                .toList();
    }

    private Junction.TwoSided at(double x) {
        String name = declared.isEmpty() ? "kink" : "interface " + (declared.getAsInt() + 1);
        return new Junction.TwoSided(
                Interval.point(x), skewnessInY, localTimeScales(), name + " (in X, beta = " + show(inX) + ")");
    }
}
