package io.skewsim.internal.compile.forcing;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.Separation;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One product f(t)·g(x) of a coefficient.
 *
 * @param time f, as a formula whose variable is the time
 * @param space g, for each layer
 */
public record SeparableTerm(Formula time, List<Formula> space) implements Serializable {
    /** The terms of a coefficient that is given by layer. Layers that have an f in common share a term. */
    static List<SeparableTerm> of(Equation equation, String key, List<Formula> layers) {
        IdentityHashMap<Formula, List<Separation.Product>> separated = new IdentityHashMap<>();
        Map<String, SeparableTerm> byTime = new LinkedHashMap<>();
        for (int layer = 0; layer < layers.size(); layer++) {
            for (Separation.Product product : separated.computeIfAbsent(
                    layers.get(layer),
                    formula -> Separation.of(formula)
                            .orElseThrow(() -> notSeparable(equation, key, layers.equals(equation.spread()))))) {
                byTime.computeIfAbsent(
                                product.time().canonical(),
                                unseen -> new SeparableTerm(
                                        product.time(),
                                        new ArrayList<>(Collections.nCopies(layers.size(), Formula.constant(0)))))
                        .space
                        .set(layer, product.space());
            }
            if (byTime.size() > Separation.MOST_PRODUCTS) {
                throw equation.refusal(
                        key, "the layers have more than the limit of 64 functions of t. " + EquationSnapshots.IN_STEPS);
            }
        }
        return byTime.values().stream()
                .filter(term -> term.space.stream().anyMatch(formula -> !formula.isConstant() || formula.at(0) != 0))
                .toList();
    }

    SeparableTerm withTime(Formula other) {
        return new SeparableTerm(other, space);
    }

    static InvalidInputException notSeparable(Equation equation, String key, boolean isSpread) {
        String variable = equation.variable();
        return equation.refusal(
                key,
                (isSpread
                                ? "this can vary smoothly in time only by one factor f(t) for all layers, as in f(t)*g("
                                        + variable + "). "
                                : "this can vary smoothly in time only as a sum of up to 64 products f(t)*g(" + variable
                                        + "), and algebra does not find it to be one. ")
                        + EquationSnapshots.IN_STEPS);
    }
}
