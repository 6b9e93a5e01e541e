package io.skewsim.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How messages offer a way out that is another model, and which key they blame. */
public final class ModelAdvice {
    /** {@link Medium#KEYS} in the order in which they are blamed. */
    private static final List<String> OF_THE_MEDIUM = List.of("potential", "porosity", "retardation");

    private ModelAdvice() {}

    /** Offers a change to the equation, such as "an absorbing wall" or "widening the layer". */
    public static String changingTheLaw(String change) {
        return change + " would avoid this, but changes the law";
    }

    /** Offers a change that is meant to lower the cost, where no trial has shown that it does. */
    public static String untried(String change) {
        return change + " changes the law, and its cost has not been tried";
    }

    /**
     * The key to blame for the drift at unit diffusion: the first whose formula varies, and always one that the model
     * has.
     */
    public static String keyOfTheDrift(Equation equation) {
        String spread = equation.convention().key();
        Stream<String> keys = Stream.of(List.of("drift"), OF_THE_MEDIUM, List.of(spread, Equation.KILLING))
                .flatMap(List::stream);
        return firstThatVaries(equation, keys).orElse(equation.places().containsKey("drift") ? "drift" : spread);
    }

    /** The key to blame for a jump in the capacity, chosen in the same way. */
    public static String keyOfTheMedium(Equation equation) {
        return firstThatVaries(equation, OF_THE_MEDIUM.stream())
                .orElse(equation.convention().key());
    }

    /** The first key whose formula varies within a layer or, for a key of the medium, from one layer to the next. */
    private static Optional<String> firstThatVaries(Equation equation, Stream<String> keys) {
        return keys.filter(key -> equation.given().getOrDefault(key, List.of()).stream()
                        .anyMatch(formula -> !formula.isConstant()
                                || (OF_THE_MEDIUM.contains(key)
                                        && formula.at(0)
                                                != equation.given()
                                                        .get(key)
                                                        .get(0)
                                                        .at(0))))
                .findFirst();
    }
}
