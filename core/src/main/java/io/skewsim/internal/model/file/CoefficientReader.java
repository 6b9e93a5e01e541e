package io.skewsim.internal.model.file;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Derivatives;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Equation.Calculus;
import io.skewsim.internal.model.Equation.Convention;
import io.skewsim.internal.model.Medium;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the keys that give one formula for all layers, or one a layer. */
public final class CoefficientReader {
    /** By key, in the order in which they are shown. The drift is there even if the model leaves it out. */
    final Map<String, List<Formula>> given = new LinkedHashMap<>();

    private final Map<String, ConfigNode> keys;
    private final ParameterScope scope;
    private final Convention convention;
    private final int layers;

    CoefficientReader(Map<String, ConfigNode> keys, ParameterScope scope, Convention convention, int layers) {
        this.keys = keys;
        this.scope = scope;
        this.convention = convention;
        this.layers = layers;
        given.put("drift", Collections.nCopies(layers, Formula.constant(0)));
        read("drift");
        read(convention.key());
        Medium.KEYS.stream().filter(keys::containsKey).forEach(key -> requireFick(keys.get(key), convention));
        Medium.KEYS.forEach(this::read);
        read(Equation.KILLING);
    }

    /** What a value of a key must be, if it is not. */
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

    /** Whether a formula is the 0 that makes one of several layers still water. */
    public static boolean isStillLayer(String key, int layers, Formula formula) {
        return layers > 1
                && (key.equals(Convention.A.key()) || key.equals(Convention.DIFFUSIVITY.key()))
                && formula.isConstant()
                && formula.at(0) == 0;
    }

    static void requireFick(ConfigNode node, Convention convention) {
        if (convention != Convention.DIFFUSIVITY) {
            throw node.error("this belongs to Fick's law, so give diffusivity in place of " + convention.key()
                    + " (a = sigma^2 = 2*diffusivity, and with sigma the drift differs by the diffusivity's slope)");
        }
    }

    private void read(String key) {
        ConfigNode node = keys.get(key);
        if (node == null) {
            return;
        }
        List<Formula> formulas = new ArrayList<>();
        for (ConfigNode item : node.items()) {
            Formula formula = scope.coefficient(item);
            if (formula.isConstant() && !isStillLayer(key, node.items().size(), formula)) {
                fault(key, formula.at(0)).ifPresent(fault -> {
                    throw item.error("this " + fault + EquationReader.commaHint(node));
                });
            }
            formulas.add(formula);
        }
        if (formulas.size() != 1 && formulas.size() != layers) {
            throw node.error(formulas.size() + " values for " + layers
                    + " layer(s); give one for all, or one a layer from left to right"
                    + EquationReader.commaHint(node));
        }
        given.put(
                key, formulas.size() == layers ? List.copyOf(formulas) : Collections.nCopies(layers, formulas.get(0)));
    }

    Optional<Medium> medium() {
        List<Formula> ones = Collections.nCopies(layers, Formula.constant(1));
        return Medium.KEYS.stream()
                .filter(given::containsKey)
                .findAny()
                .map(any -> new Medium(
                        given.getOrDefault("porosity", ones),
                        given.getOrDefault("retardation", ones),
                        given.getOrDefault("potential", Collections.nCopies(layers, Formula.constant(0)))));
    }

    /** Layers that share their formulas share the derived ones. */
    List<Medium.Transport> transports(Calculus calculus) {
        Optional<Medium> medium = medium();
        Map<List<Object>, Medium.Transport> derived = new HashMap<>();
        List<Medium.Transport> forms = new ArrayList<>();
        for (int i = 0; i < layers; i++) {
            int layer = i;
            Medium.Transport own = new Medium.Transport(
                    given.get("drift").get(layer), given.get(convention.key()).get(layer));
            forms.add(
                    calculus == Calculus.STRATONOVICH
                            ? derived.computeIfAbsent(List.of(own), unseen -> inItosForm(own))
                            : medium.map(porous -> derived.computeIfAbsent(
                                            List.of(own, porous.formulas(layer)),
                                            unseen -> porous.transport(layer, own.drift(), own.diffusivity())
                                                    .orElseThrow(this::tooLong)))
                                    .orElse(own));
        }
        return forms;
    }

    /** σ∘dW is σ dW + σσ′/2 dt. */
    private Medium.Transport inItosForm(Medium.Transport own) {
        Derivatives sigma = Derivatives.of(own.diffusivity());
        Formula drift = Expression.of(own.drift())
                .plus(sigma.value().times(sigma.slope()).over(Expression.of(2)))
                .toFormula("a derived drift")
                .orElseThrow(() -> keys.get(convention.key())
                        .error("with its derivative this passes the limit of 50,000 steps; shorten it"));
        return new Medium.Transport(TimeSubstitution.simplified(drift), own.diffusivity());
    }

    private InvalidInputException tooLong() {
        return keys.get(Medium.KEYS.stream()
                        .filter(keys::containsKey)
                        .findFirst()
                        .orElseThrow())
                .error(
                        "the derivatives of porosity, retardation and potential pass the limit of 50,000 steps; shorten the formulas");
    }

    public static double uniformKilling(Map<String, List<Formula>> given) {
        List<Formula> rates = given.getOrDefault(Equation.KILLING, List.of(Formula.constant(0)));
        double first = rates.get(0).at(0);
        return rates.stream().allMatch(rate -> rate.isConstant() && rate.at(0) == first) ? first : 0;
    }
}
