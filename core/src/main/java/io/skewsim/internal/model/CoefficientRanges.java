package io.skewsim.internal.model;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation.Convention;
import java.util.Optional;

/** The values that each coefficient, and each number of a wall or an interface, may take. */
public final class CoefficientRanges {
    private CoefficientRanges() {}

    /** Empty if a key may have this value, and else the words for a refusal, as in "must be at least 0, not -1". */
    public static Optional<String> fault(String key, double value) {
        Optional<String> range = switch (key) {
            case "drift", "potential" -> Optional.empty();
            case "sigma" -> Optional.of("greater than 0").filter(any -> value == 0);
            case "beta" -> Optional.of("between -1 and 1").filter(any -> Math.abs(value) > 1);
            case Equation.KILLING, "rate", "permeability" ->
                Optional.of("at least 0").filter(any -> value < 0);
            default -> Optional.of("greater than 0").filter(any -> value <= 0);
        };
        return (Double.isFinite(value) ? range : Optional.of("a finite number"))
                .map(allowed -> "must be " + allowed + ", not " + exact(value));
    }

    /** Whether a formula is a constant a or diffusivity of 0, which is allowed in one of several layers. */
    public static boolean isZeroDiffusionLayer(String key, int layers, Formula formula) {
        return layers > 1
                && (key.equals(Convention.A.key()) || key.equals(Convention.DIFFUSIVITY.key()))
                && formula.isConstant()
                && formula.at(0) == 0;
    }
}
