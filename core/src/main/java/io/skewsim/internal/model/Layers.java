package io.skewsim.internal.model;

import io.skewsim.internal.formula.Formula;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The interfaces of an {@link Equation}, and the coefficients of the layers between them. Each list of formulas has one
 * for each layer, from left to right.
 *
 * @param drift the drift of X itself, with any {@link Medium} or Stratonovich correction worked in
 * @param spread σ, a or D, by the equation's convention, with any medium worked in
 * @param given the coefficients by key, as the model gives them
 * @param uniformKilling the rate of killing if it is one constant everywhere, and else 0. The time of such a death is
 *     independent of the path.
 */
public record Layers(
        List<Equation.Interface> interfaces,
        List<Formula> drift,
        List<Formula> spread,
        Map<String, List<Formula>> given,
        Optional<Medium> medium,
        double uniformKilling)
        implements Serializable {
    /** The rate of killing among these coefficients if it is the same constant in every layer, and else 0. */
    public static double uniformKilling(Map<String, List<Formula>> given) {
        List<Formula> rates = given.getOrDefault(Equation.KILLING, List.of(Formula.constant(0)));
        double first = rates.get(0).at(0);
        return rates.stream().allMatch(rate -> rate.isConstant() && rate.at(0) == first) ? first : 0;
    }

    /** Applies a change to every list of formulas. */
    Layers map(UnaryOperator<List<Formula>> change) {
        Map<String, List<Formula>> changed = new LinkedHashMap<>(given);
        changed.replaceAll((key, formulas) -> change.apply(formulas));
        return new Layers(
                interfaces,
                change.apply(drift),
                change.apply(spread),
                changed,
                medium.map(all -> all.map(change)),
                uniformKilling);
    }

    Layers withInterfaces(List<Equation.Interface> others) {
        return new Layers(others, drift, spread, given, medium, uniformKilling);
    }

    Layers withFormulas(List<Formula> otherDrift, List<Formula> otherSpread) {
        return new Layers(interfaces, otherDrift, otherSpread, given, medium, uniformKilling);
    }

    /** A copy with other rates of killing, or with no killing if the list is empty. */
    Layers withKilling(List<Formula> rates, double uniformRate) {
        Map<String, List<Formula>> changed = new LinkedHashMap<>(given);
        changed.compute(Equation.KILLING, (key, old) -> rates.isEmpty() ? null : rates);
        return new Layers(interfaces, drift, spread, changed, medium, uniformRate);
    }
}
