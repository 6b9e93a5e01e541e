package io.skewsim.internal.model;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.model.formula.Input;
import io.skewsim.internal.model.formula.Interpolant;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A checked model: one drift and one spread (σ, a or D, by convention) for each layer, from left to right. They are those
 * of the density of X, with any {@link Medium} worked in.
 *
 * @param given the coefficients by key, as the model gives them
 * @param uniformKilling the rate of killing if it is one constant everywhere, and else 0; such deaths are independent of the path
 * @param start where the start may lie; a mesh narrows it to where it does, which is finite
 * @param horizon infinite if each path is followed until it ends; a mesh has a finite one, which is then a scale of time
 * @param variable what the formulas call x
 * @param places where the source gives each key, for messages
 */
public record Equation(
        Convention convention,
        List<Interface> interfaces,
        List<Formula> drift,
        List<Formula> spread,
        Map<String, List<Formula>> given,
        Optional<Medium> medium,
        double uniformKilling,
        Wall lower,
        Wall upper,
        Interval start,
        StartShape startShape,
        double horizon,
        String variable,
        Map<String, Double> parameters,
        List<Interpolant> tables,
        Map<String, Formula> expectations,
        Map<String, String> places)
        implements Serializable {

    public static final String KILLING = "killing";

    private static final Formula ZERO = Formula.constant(0);

    /** The key that gives the spread. */
    public enum Convention {
        SIGMA,
        A,
        DIFFUSIVITY;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The skewness β is 0 where the convention derives it. The permeability is infinite unless it is a membrane. */
    public record Interface(double at, double skewness, double permeability) implements Serializable {
        public boolean isMembrane() {
            return Double.isFinite(permeability);
        }
    }

    /** An end of the state space; a model without a wall has an open one at infinity. Only a reactive one has a rate. */
    public record Wall(double at, WallKind kind, double rate) implements Serializable {
        public boolean exists() {
            return Double.isFinite(at);
        }

        public boolean absorbs() {
            return kind == WallKind.ABSORBING;
        }

        public boolean reacts() {
            return kind == WallKind.REACTIVE;
        }
    }

    /** The same process from another span, and up to another horizon. */
    public Equation over(Interval otherStart, double otherHorizon) {
        return new Equation(
                convention,
                interfaces,
                drift,
                spread,
                given,
                medium,
                uniformKilling,
                lower,
                upper,
                otherStart,
                startShape,
                otherHorizon,
                variable,
                parameters,
                tables,
                expectations,
                places);
    }

    /** The process stopped on leaving a span. An end of the span that is not between the walls changes nothing. */
    public Equation within(Interval span) {
        Wall below = span.lower() > lower.at() ? new Wall(span.lower(), WallKind.ABSORBING, 0) : lower;
        Wall above = span.upper() < upper.at() ? new Wall(span.upper(), WallKind.ABSORBING, 0) : upper;
        int first = layerAt(below.at());
        int last = layerAt(Math.nextDown(above.at()));
        UnaryOperator<List<Formula>> kept = layers -> layers.subList(first, last + 1);
        Map<String, List<Formula>> keptGiven = new LinkedHashMap<>(given);
        keptGiven.replaceAll((key, layers) -> kept.apply(layers));
        return new Equation(
                convention,
                interfaces.subList(first, last),
                kept.apply(drift),
                kept.apply(spread),
                keptGiven,
                medium.map(all -> new Medium(
                        kept.apply(all.porosity()), kept.apply(all.retardation()), kept.apply(all.potential()))),
                uniformKilling,
                below,
                above,
                start.map(span::clamp),
                startShape,
                horizon,
                variable,
                parameters,
                tables,
                expectations,
                places);
    }

    public boolean isEndless() {
        return horizon == Double.POSITIVE_INFINITY;
    }

    /** Whether any expectation does. */
    public boolean uses(Input.Kind kind) {
        return expectations.values().stream().anyMatch(formula -> formula.uses(kind));
    }

    public boolean canEnd() {
        return !exits().isEmpty();
    }

    public boolean kills() {
        return given.containsKey(KILLING);
    }

    public Formula killing(int layer) {
        return kills() ? given.get(KILLING).get(layer) : ZERO;
    }

    /** The killing less the uniform. */
    public Formula localKilling(int layer) {
        return uniformKilling > 0 ? ZERO : killing(layer);
    }

    /** The logarithm of the density of X over the concentration, as the limit at x from a point beside it. */
    public double logCapacity(int layer, double x, double beside) {
        return medium.isEmpty() ? 0 : medium.get().logCapacity(layer, x, beside);
    }

    /** On an interface, the one above. */
    public int layerAt(double x) {
        int found = Collections.binarySearch(
                interfaces, new Interface(x + 0.0, 0, 0), Comparator.comparingDouble(Interface::at));
        return found >= 0 ? found + 1 : -found - 1;
    }

    public Wall wall(Side side) {
        return side.pick(lower, upper);
    }

    /** The ways in which a path can end. */
    public List<Fate> exits() {
        return Fate.EXITS.stream()
                .filter(exit -> exit.wall()
                        .map(this::wall)
                        .map(wall -> wall.absorbs() || wall.reacts())
                        .orElse(kills()))
                .toList();
    }

    /** The boundary on a layer's left; layer n + 1 gives the upper wall. */
    public double leftOf(int layer) {
        return layer == 0
                ? lower.at()
                : layer > interfaces.size()
                        ? upper.at()
                        : interfaces.get(layer - 1).at();
    }

    /** "file:line: key", as far as known. */
    public String placeOf(String key) {
        return places.getOrDefault(key, key);
    }

    public InvalidInputException refusal(String key, String causeAndCure) {
        return new InvalidInputException(placeOf(key) + ": " + causeAndCure);
    }
}
