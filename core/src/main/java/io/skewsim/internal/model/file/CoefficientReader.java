package io.skewsim.internal.model.file;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Derivatives;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.CoefficientRanges;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Equation.Calculus;
import io.skewsim.internal.model.Equation.Convention;
import io.skewsim.internal.model.Layers;
import io.skewsim.internal.model.Medium;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the keys that give one formula for all layers, or one a layer. */
final class CoefficientReader {
    /**
     * The coefficients by key, in the order in which they are shown. The drift is there even if the model leaves it
     * out.
     */
    private final Map<String, List<Formula>> given = new LinkedHashMap<>();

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
            if (formula.isConstant()
                    && !CoefficientRanges.isZeroDiffusionLayer(key, node.items().size(), formula)) {
                CoefficientRanges.fault(key, formula.at(0)).ifPresent(fault -> {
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

    Layers layers(List<Equation.Interface> interfaces, Calculus calculus) {
        List<Medium.Transport> forms = transports(calculus);
        return new Layers(
                interfaces,
                forms.stream().map(Medium.Transport::drift).toList(),
                forms.stream().map(Medium.Transport::diffusivity).toList(),
                given,
                medium(),
                Layers.uniformKilling(given));
    }

    private Optional<Medium> medium() {
        List<Formula> ones = Collections.nCopies(layers, Formula.constant(1));
        return Medium.KEYS.stream()
                .filter(given::containsKey)
                .findAny()
                .map(any -> new Medium(
                        given.getOrDefault("porosity", ones),
                        given.getOrDefault("retardation", ones),
                        given.getOrDefault("potential", Collections.nCopies(layers, Formula.constant(0)))));
    }

    /** The drift and spread of X in each layer. Layers that share their given formulas share the derived ones. */
    private List<Medium.Transport> transports(Calculus calculus) {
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
}
