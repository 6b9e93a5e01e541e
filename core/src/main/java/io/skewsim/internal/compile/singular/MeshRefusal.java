package io.skewsim.internal.compile.singular;

import static io.skewsim.internal.numeric.NumberText.exact;
import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;
import java.util.OptionalDouble;

/** Says why no cell can be laid beyond x toward a side, as the message with which the model is refused. */
public record MeshRefusal(Equation equation, CompileBudget budget, Side side, int layer, double x) {
    /**
     * The cells count as stopped by a singular point if they cover all but this share of the way to it from the start.
     */
    private static final double NEAR_START = 1e-3;

    /** Cells crowd toward a singular point until they are within this share of |x| of it, or within NEAR_ZERO of 0. */
    private static final double NEAR = 1e-9;

    private static final double NEAR_ZERO = 1e-100;

    /** A drift that outgrows the doubles this near 0 has a pole there. */
    private static final double NEAR_POLE = 1e-50;

    /** Formulas that fail this far out have overflowed. */
    private static final double OVERFLOWING = 1e100;

    private static final String STEP_AS_INTERFACE =
            "A steep step can also be declared as an interface, which changes the law by about the step's width";

    /** The point that a message should name. Cells that have crowded this near to 0 were stopped by something at 0. */
    public static double zeroIfTiny(double x) {
        return Math.abs(x) < NEAR_POLE ? 0 : x;
    }

    /** The refusal for a cell on which the rounding of x or y would break the tolerance. */
    public static InvalidInputException unresolved(Equation equation, Cell cell) {
        return unresolved(
                equation, cell.coefficients().hasConstantSpread(), cell.span().middle());
    }

    public static InvalidInputException unresolved(Equation equation, boolean byDrift, double x) {
        return equation.refusal(
                byDrift
                        ? ModelAdvice.keyOfTheDrift(equation)
                        : equation.convention().key(),
                "near x = " + show(x, 15) + " the formulas vary over a distance that double precision does not resolve"
                        + " there; measure x from that point. " + STEP_AS_INTERFACE);
    }

    /** The refusal when the drift or x nears overflow. It blames the singular point ahead, if there is one. */
    public InvalidInputException runaway(OptionalDouble ahead) {
        return expansionAt(ahead, side).isPresent() || Math.abs(x) < NEAR_POLE ? refusal(ahead, false) : explosion();
    }

    private InvalidInputException explosion() {
        return equation.refusal(
                ModelAdvice.keyOfTheDrift(equation),
                "the process can explode, or outgrow double precision, toward "
                        + show(side.sign() * Double.POSITIVE_INFINITY) + " before the horizon; "
                        + ModelAdvice.changingTheLaw("an absorbing wall, a weaker drift or a shorter horizon"));
    }

    /** The refusal when x is itself a singular point, beyond which no cell can be laid. */
    public InvalidInputException beyond(boolean atStart) {
        Optional<LocalExpansion> expansion = expansionAt(OptionalDouble.of(x), side.opposite());
        if (expansion.isPresent()) {
            return new SingularityDiagnosis(expansion.get()).refusal(atStart);
        }
        return equation.refusal(
                culprit(),
                "the process can " + side.pick("fall below", "rise above") + " x = " + exact(x) + ", where the formulas"
                        + " are undefined or follow no power of the distance. Check them; if it should stay on this"
                        + " side, add " + SingularityDiagnosis.wallLine(side, x, WallKind.REFLECTING)
                        + ", or kind = absorbing, each of which gives another law");
    }

    /** The refusal when the cells have come to a singular end, or to its tip, and the model cannot end there. */
    public InvalidInputException at(double end) {
        return diagnosis(OptionalDouble.of(end)).orElseGet(() -> refusal(OptionalDouble.empty(), false));
    }

    private Optional<InvalidInputException> diagnosis(OptionalDouble point) {
        return expansionAt(point, side)
                .map(expansion -> new SingularityDiagnosis(expansion)
                        .refusal(equation.start().contains(expansion.point())));
    }

    private Optional<LocalExpansion> expansionAt(OptionalDouble point, Side end) {
        return point.isEmpty()
                ? Optional.empty()
                : LocalExpansion.beside(equation, budget, layer, point.getAsDouble(), end);
    }

    /**
     * The refusal when no further cell fits.
     *
     * @param ahead the next singular point, if one has been found
     * @param smooth whether the polynomials fit on the narrowest cell that the doubles allow at x
     */
    public InvalidInputException refusal(OptionalDouble ahead, boolean smooth) {
        if (Math.abs(x) > OVERFLOWING) {
            return explosion();
        }
        OptionalDouble singular = ahead.stream()
                .filter(at -> Math.abs(at - x)
                        <= Math.max(
                                NEAR_POLE,
                                NEAR_START * Math.abs(at - equation.start().lower())))
                .findFirst();
        return diagnosis(singular).orElseGet(() -> withoutPowers(singular.orElse(zeroIfTiny(x)), smooth));
    }

    private InvalidInputException withoutPowers(double point, boolean smooth) {
        String spread = equation.convention().key();
        if (smooth && spreadIsSmoothAhead() && driftIsSmoothAhead()) {
            return equation.refusal(
                    spread,
                    "near x = " + show(point) + " the noise, or a feature of the formulas, is narrower"
                            + " than double precision resolves there; measure x from that point. " + STEP_AS_INTERFACE);
        }
        return equation.refusal(
                culprit(),
                "the process can come near a singularity at x = " + show(point) + ", where "
                        + culprit()
                        + " is undefined, follows no power of the distance (as with a logarithm), or is too steep for"
                        + " double precision. Check the formula; "
                        + ModelAdvice.changingTheLaw("a wall before that point"));
    }

    /** The key at fault. */
    private String culprit() {
        if (!LayerFormulas.around(equation, layer, x).killsRegularlyOn(spanAhead())) {
            return Equation.KILLING;
        }
        return spreadIsSmoothAhead()
                ? ModelAdvice.keyOfTheDrift(equation)
                : equation.convention().key();
    }

    private Interval spanAhead() {
        return Interval.between(x, x + side.sign() * Math.max(NEAR * Math.abs(x), NEAR_ZERO));
    }

    private LayerFormulas.DriftSeries ahead() {
        return LayerFormulas.around(equation, layer, x).expand(spanAhead(), 1, 0);
    }

    private boolean spreadIsSmoothAhead() {
        TaylorSeries sigma = ahead().sigma();
        return sigma.term(0).lower() > 0
                && sigma.term(0).isFinite()
                && sigma.term(1).isFinite();
    }

    private boolean driftIsSmoothAhead() {
        return ahead().unitDrift().term(0).isFinite();
    }
}
