package io.skewsim.internal.model;

import io.skewsim.internal.formula.Derivatives;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The porosity, retardation R and potential of each layer. With n = porosity·e^(−potential), the density of X is the
 * concentration times the capacity m = R·n.
 */
public record Medium(List<Formula> porosity, List<Formula> retardation, List<Formula> potential)
        implements Serializable {
    public static final List<String> KEYS = List.of("porosity", "retardation", "potential");

    /** The drift and diffusivity with which the density of X obeys Fick's law in one layer. */
    public record Transport(Formula drift, Formula diffusivity) {}

    Medium map(UnaryOperator<List<Formula>> change) {
        return new Medium(change.apply(porosity), change.apply(retardation), change.apply(potential));
    }

    /** The formulas on which a layer's {@link Transport} depends, besides its given drift and diffusivity. */
    public List<Formula> formulas(int layer) {
        return List.of(porosity.get(layer), retardation.get(layer), potential.get(layer));
    }

    /**
     * The density obeys Fick's law with the diffusivity D/R and the drift v/R + (D/R)·m′/m, for a given drift v and
     * diffusivity D. The result is empty if a formula would be too long.
     */
    public Optional<Transport> transport(int layer, Formula drift, Formula diffusivity) {
        Derivatives retarding = Derivatives.of(retardation.get(layer));
        Expression spread = Derivatives.of(diffusivity).value().over(retarding.value());
        Expression logSlope = Derivatives.of(porosity.get(layer))
                .logSlope()
                .plus(retarding.logSlope())
                .minus(Derivatives.of(potential.get(layer)).slope());
        Expression velocity =
                Derivatives.of(drift).value().over(retarding.value()).plus(spread.times(logSlope));
        return velocity.toFormula("a derived drift")
                .flatMap(v -> spread.toFormula("a derived diffusivity").map(d -> new Transport(v, d)));
    }

    /** log m at x, as the limit from a point beside it. */
    public double logCapacity(int layer, double x, double beside) {
        return StrictMath.log(porosity.get(layer).at(x, beside)
                        * retardation.get(layer).at(x, beside))
                - potential.get(layer).at(x, beside);
    }
}
