package io.skewsim.internal.model.file;

import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What to offer for a key or a word that is not known. */
final class KeyHints {

    private static final String REACTIVE =
            "kind = reactive with a rate, as in upper = { at = 1, kind = reactive, rate = 0.25 }";
    private static final String MEMBRANE = "permeability, as in interfaces = [{ at = 0.5, permeability = 0.1 }]";

    /** Other disciplines' words for a key or a value, and what to offer for each. */
    private static final Map<String, String> BY_OTHER_NAME = Stream.of(
                    Map.entry(
                            "decay decay_rate reaction degradation death discount hazard half_life", Equation.KILLING),
                    Map.entry("robin radiation partially_absorbing elastic relaxivity reactivity", REACTIVE),
                    Map.entry(
                            "partition partition_coefficient solubility water_content area cross_section", "porosity"),
                    Map.entry("velocity advection mu", "drift"),
                    Map.entry("dispersion diffusion d", "diffusivity"),
                    Map.entry("sorption", "retardation"),
                    Map.entry("free_energy pmf", "potential"),
                    Map.entry("volatility", "sigma"),
                    Map.entry("data profile profiles", TableDefinitionReader.KEY),
                    Map.entry("gaussian", "normal"),
                    Map.entry("equilibrium steady steady_state", "stationary"),
                    Map.entry("cubic spline monotone", "pchip"),
                    Map.entry("constant previous piecewise_constant", "step"),
                    Map.entry("permeability membrane resistance", MEMBRANE))
            .flatMap(names -> Stream.of(names.getKey().split(" ", -1)).map(name -> Map.entry(name, names.getValue())))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private KeyHints() {}

    /** What was most likely meant, or else all that there is. */
    static String didYouMean(String unknown, Collection<String> known) {
        return Optional.ofNullable(BY_OTHER_NAME.get(unknown))
                .filter(meant -> known.contains(meant) || meant.contains(" "))
                .or(() -> Spelling.nearest(unknown, known))
                .map(meant -> "did you mean " + meant + "?")
                .orElseGet(() -> known.isEmpty() ? "there is none" : "choose from " + Spelling.listing(known));
    }
}
