package io.skewsim.internal.model;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A checked model: the diffusion, its walls, its start and its horizon. An equation that {@link #variesInTime} is compiled
 * through its {@link EquationSnapshots}.
 *
 * @param start where the start may lie. A mesh narrows it to the finite interval where it does lie.
 * @param horizon the time from the start, which is infinite if each path is followed until it ends. The equation of a
 *     mesh has a finite one even then, which serves as a scale of time.
 */
public record Equation(
        Convention convention,
        Calculus calculus,
        Layers layers,
        Wall lower,
        Wall upper,
        Interval start,
        StartShape startShape,
        double horizon,
        Timeline timeline,
        Definitions definitions)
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

        public double variance(double spread) {
            return switch (this) {
                case SIGMA -> spread * spread;
                case A -> spread;
                case DIFFUSIVITY -> 2 * spread;
            };
        }
    }

    /** How the model's own drift and σ are read inside a layer. */
    public enum Calculus {
        ITO,
        STRATONOVICH;

        public static final String KEY = "calculus";

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A point between two layers. The skewness β is 0 where the convention derives it, and the permeability is infinite
     * unless the point is a membrane.
     *
     * @param inTime the formula of each number that varies in time, by key. The number itself is the value at time 0.
     */
    public record Interface(double at, double skewness, double permeability, Map<String, Formula> inTime)
            implements Serializable {
        public boolean isMembrane() {
            return Double.isFinite(permeability);
        }
    }

    /**
     * An end of the state space. A model without a wall has an open one at infinity. Only a reactive wall has a rate.
     *
     * @param at its place, which is infinite if the wall moves
     * @param inTime the formula of each number that varies in time, by key
     */
    public record Wall(double at, WallKind kind, double rate, Map<String, Formula> inTime) implements Serializable {
        public static final String AT = "at";

        public static Wall fixed(double at, WallKind kind) {
            return new Wall(at, kind, 0, Map.of());
        }

        public static Wall moving(Side side, Formula place) {
            return new Wall(side.sign() * Double.POSITIVE_INFINITY, WallKind.ABSORBING, 0, Map.of(AT, place));
        }

        public boolean moves() {
            return inTime.containsKey(AT);
        }

        /** The place of a moving wall as a function of one variable, the time; see {@link TimeSubstitution#asCurve}. */
        public Formula track() {
            return TimeSubstitution.asCurve(inTime.get(AT));
        }

        public double at(double time) {
            return moves() ? TimeSubstitution.valueAt(inTime.get(AT), time) + 0.0 : at;
        }

        /** Whether the wall stands at one finite place. */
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

    /**
     * What the model's text defines and names. No variant of an equation changes it.
     *
     * @param variable what the formulas call x
     * @param places where the source gives each key, for messages
     */
    public record Definitions(
            String variable,
            Map<String, Double> parameters,
            List<Interpolant> tables,
            Map<String, Formula> expectations,
            Map<String, String> places)
            implements Serializable {}

    public List<Interface> interfaces() {
        return layers.interfaces();
    }

    public List<Formula> drift() {
        return layers.drift();
    }

    public List<Formula> spread() {
        return layers.spread();
    }

    public Map<String, List<Formula>> given() {
        return layers.given();
    }

    public Optional<Medium> medium() {
        return layers.medium();
    }

    public double uniformKilling() {
        return layers.uniformKilling();
    }

    public String variable() {
        return definitions.variable();
    }

    public Map<String, Double> parameters() {
        return definitions.parameters();
    }

    public List<Interpolant> tables() {
        return definitions.tables();
    }

    public Map<String, Formula> expectations() {
        return definitions.expectations();
    }

    public Map<String, String> places() {
        return definitions.places();
    }

    /** The same process with another span for its start, and another horizon. */
    public Equation over(Interval otherStart, double otherHorizon) {
        return new Equation(
                convention,
                calculus,
                layers,
                lower,
                upper,
                otherStart,
                startShape,
                otherHorizon,
                timeline,
                definitions);
    }

    /** The process stopped on leaving a span. An end of the span that is not between the walls changes nothing. */
    public Equation within(Interval span) {
        Wall below = wallWithin(Side.LOWER, span.lower());
        Wall above = wallWithin(Side.UPPER, span.upper());
        int first = layerAt(Math.max(span.lower(), lower.at()));
        int last = layerAt(Math.nextDown(Math.min(span.upper(), upper.at())));
        Layers kept = layers.map(all -> all.subList(first, last + 1))
                .withInterfaces(interfaces().subList(first, last));
        return with(kept, below, above).over(start.map(span::clamp), horizon);
    }

    private Wall wallWithin(Side side, double level) {
        Wall wall = wall(side);
        if (side.sign() * (wall.at() - level) > 0) {
            return wall.moves()
                    ? Wall.moving(
                            side,
                            Expression.of(wall.inTime.get(Wall.AT))
                                    .furthest(side.opposite(), Expression.of(level))
                                    .toFormula())
                    : Wall.fixed(level, WallKind.ABSORBING);
        }
        return wall;
    }

    /**
     * A copy with another drift, killing and walls. An empty list means no killing. The copy's {@link #uniformKilling}
     * is 0, so all of its killing counts as local.
     */
    public Equation with(List<Formula> otherDrift, List<Formula> killing, Wall below, Wall above) {
        return with(layers.withFormulas(otherDrift, spread()).withKilling(killing, 0), below, above);
    }

    Equation with(Layers others) {
        return with(others, lower, upper);
    }

    Equation with(Layers others, Wall below, Wall above) {
        return new Equation(
                convention, calculus, others, below, above, start, startShape, horizon, timeline, definitions);
    }

    /** Every coefficient, and every number that varies in time. */
    public Stream<Formula> formulas() {
        return Stream.concat(
                        given().values().stream().flatMap(List::stream),
                        Stream.concat(
                                        interfaces().stream().map(Interface::inTime),
                                        Stream.of(lower.inTime, upper.inTime))
                                .flatMap(numbers -> numbers.values().stream()))
                .distinct();
    }

    public boolean variesInTime() {
        return hasMovingWall() || formulas().anyMatch(Formula::variesInTime);
    }

    public boolean hasMovingWall() {
        return lower.moves() || upper.moves();
    }

    /** The interval between the walls that stand still. It is unbounded on the side of one that moves. */
    public Interval walls() {
        return new Interval(lower.at(), upper.at());
    }

    public Interval wallsAt(double time) {
        return new Interval(lower.at(time), upper.at(time));
    }

    /** Whether the paths that take an exit end at many places, and not at one wall. */
    public boolean scatters(Fate exit) {
        return exit.wall().map(side -> wall(side).moves()).orElse(exit == Fate.KILLED && kills());
    }

    /** Whether the paths of some exit end at many places. */
    public boolean scatters() {
        return kills() || hasMovingWall();
    }

    public boolean isEndless() {
        return horizon == Double.POSITIVE_INFINITY;
    }

    /** What the expectations ask of a path, besides its position. */
    public Set<PathInput> pathInputs() {
        return expectations().values().stream().flatMap(Formula::inputs).collect(Collectors.toSet());
    }

    public boolean usesColumn(String name) {
        return pathInputs().contains(PathInput.ofColumn(name));
    }

    public boolean canEnd() {
        return !exits().isEmpty();
    }

    public boolean kills() {
        return given().containsKey(KILLING);
    }

    /** σ², a or 2D. */
    public double variance(int layer, double x) {
        return convention.variance(spread().get(layer).at(x));
    }

    /** |σ| as a formula. */
    public Expression sigma(int layer) {
        Expression typed = Expression.of(spread().get(layer));
        return convention == Convention.SIGMA
                ? typed.abs()
                : Expression.of(convention.variance(1)).times(typed).sqrt();
    }

    public Formula killing(int layer) {
        return kills() ? given().get(KILLING).get(layer) : ZERO;
    }

    /** The rate of killing apart from the {@link #uniformKilling}. */
    public Formula localKilling(int layer) {
        return uniformKilling() > 0 ? ZERO : killing(layer);
    }

    /**
     * The logarithm of the capacity, which is the density of X over the concentration. It is the limit at x from the
     * side of {@code beside}.
     */
    public double logCapacity(int layer, double x, double beside) {
        return medium().isEmpty() ? 0 : medium().get().logCapacity(layer, x, beside);
    }

    /** The layer that holds x. A point on an interface belongs to the layer above. */
    public int layerAt(double x) {
        int found = Collections.binarySearch(
                interfaces(), new Interface(x + 0.0, 0, 0, Map.of()), Comparator.comparingDouble(Interface::at));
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

    /** The boundary on a layer's left. One past the last layer, it is the upper wall. */
    public double leftOf(int layer) {
        return layer == 0
                ? lower.at()
                : layer > interfaces().size()
                        ? upper.at()
                        : interfaces().get(layer - 1).at();
    }

    /** Where the model gives a key, as "file:line: key" or as much of that as is known. */
    public String placeOf(String key) {
        return places().getOrDefault(key, key);
    }

    public InvalidInputException refusal(String key, String causeAndCure) {
        return new InvalidInputException(placeOf(key) + ": " + causeAndCure);
    }
}
