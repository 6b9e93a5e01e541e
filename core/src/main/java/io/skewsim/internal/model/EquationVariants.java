package io.skewsim.internal.model;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Equations that differ from a given one in a single layer, or by a factor. */
public final class EquationVariants {
    private EquationVariants() {}

    /** Replaces a layer's drift and spread by equivalent formulas. The formulas as given, which messages name, stay. */
    public static Equation withFormulas(Equation equation, int layer, Formula drift, Formula spread) {
        List<Formula> drifts = new ArrayList<>(equation.drift());
        List<Formula> spreads = new ArrayList<>(equation.spread());
        drifts.set(layer, drift);
        spreads.set(layer, spread);
        return equation.with(equation.layers().withFormulas(drifts, spreads));
    }

    /** Multiplies σ² by a factor in every layer. */
    public static Equation withVarianceTimes(Equation equation, double factor) {
        Expression scale =
                Expression.of(equation.convention() == Equation.Convention.SIGMA ? Math.sqrt(factor) : factor);
        IdentityHashMap<Formula, Formula> scaled = new IdentityHashMap<>();
        List<Formula> spreads = equation.spread().stream()
                .map(spread -> scaled.computeIfAbsent(
                        spread, unseen -> scale.times(Expression.of(spread)).toFormula()))
                .toList();
        return equation.with(equation.layers().withFormulas(equation.drift(), spreads));
    }

    /** Puts one membrane in place of a layer that lies between two others. */
    public static Equation withMembrane(Equation equation, int layer, double at, double permeability) {
        UnaryOperator<List<Formula>> without = layers -> {
            List<Formula> kept = new ArrayList<>(layers);
            kept.remove(layer);
            return kept;
        };
        List<Equation.Interface> interfaces = new ArrayList<>(equation.interfaces());
        interfaces.remove(layer);
        interfaces.set(layer - 1, new Equation.Interface(at, 0, permeability, Map.of()));
        return equation.with(equation.layers().map(without).withInterfaces(interfaces));
    }
}
