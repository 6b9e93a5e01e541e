package io.skewsim.internal.model;

import io.skewsim.WallKind;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.Equation.Interface;
import io.skewsim.internal.model.Equation.Wall;
import io.skewsim.internal.numeric.Side;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What an equation is at one time, or between two of its jumps in time. */
public final class EquationSnapshots {
    /** Advice for a formula that may not vary smoothly in time. Any formula may vary in steps. */
    public static final String IN_STEPS =
            "The nearest form that works goes in steps, which changes the law: write h*floor(t/h) for t, with a step h of your own, or read t through a step table";

    private final Equation equation;
    private final double time;
    private final UnaryOperator<Formula> change;

    /** Layers that share a formula go on sharing it. */
    private final IdentityHashMap<Formula, Formula> changed = new IdentityHashMap<>();

    private EquationSnapshots(Equation equation, double time, UnaryOperator<Formula> change) {
        this.equation = equation;
        this.time = time;
        this.change = change;
    }

    /** The equation with its coefficients and walls held at their values at one time. */
    public static Equation at(Equation equation, double time) {
        return new EquationSnapshots(equation, time, formula -> TimeSubstitution.at(formula, time)).snapshot(false);
    }

    /** The equation at time 0, without the exits whose rate is 0 then. */
    public static Equation initial(Equation equation) {
        Equation first = at(equation, 0);
        List<Formula> killing = first.given().getOrDefault(Equation.KILLING, List.of());
        UnaryOperator<Wall> shut =
                wall -> wall.reacts() && wall.rate() == 0 ? Wall.fixed(wall.at(), WallKind.REFLECTING) : wall;
        return first.with(
                first.drift(),
                killing.stream().allMatch(rate -> rate.isConstant() && rate.at(0) == 0) ? List.of() : killing,
                shut.apply(first.lower()),
                shut.apply(first.upper()));
    }

    /**
     * The equation between the two jumps around a time, with any smooth change kept. It refuses a smooth change in what
     * can only jump, and a number out of its range.
     */
    public static Equation during(Equation equation, double time) {
        EquationSnapshots snapshots =
                new EquationSnapshots(equation, time, formula -> TimeSubstitution.during(formula, time));
        Equation steady = snapshots.snapshot(true);
        steady.given()
                .forEach((key, layers) -> layers.stream()
                        .distinct()
                        .filter(formula ->
                                formula.isConstant() || (Medium.KEYS.contains(key) && formula.variesInTime()))
                        .filter(formula -> !CoefficientRanges.isZeroDiffusionLayer(
                                key, (int) layers.stream().distinct().count(), formula))
                        .forEach(formula -> snapshots.constant(key, key, formula)));
        return steady;
    }

    private Equation snapshot(boolean wallsMove) {
        Layers layers = equation.layers().map(this::changed);
        return equation.with(
                layers.withInterfaces(
                                layers.interfaces().stream().map(this::changed).toList())
                        .withKilling(
                                layers.given().getOrDefault(Equation.KILLING, List.of()),
                                Math.max(0, Layers.uniformKilling(layers.given()))),
                changed(Side.LOWER, wallsMove),
                changed(Side.UPPER, wallsMove));
    }

    private List<Formula> changed(List<Formula> layers) {
        return layers.stream()
                .map(formula -> changed.computeIfAbsent(formula, change))
                .toList();
    }

    private Interface changed(Interface boundary) {
        return boundary.inTime().isEmpty()
                ? boundary
                : new Interface(
                        boundary.at(),
                        number("interfaces", "beta", boundary.inTime(), boundary.skewness()),
                        number("interfaces", "permeability", boundary.inTime(), boundary.permeability()),
                        Map.of());
    }

    private Wall changed(Side side, boolean mayMove) {
        Wall wall = equation.wall(side);
        if (wall.moves()) {
            return mayMove
                    ? Wall.moving(side, change.apply(wall.inTime().get(Wall.AT)))
                    : Wall.fixed(wall.at(time), wall.kind());
        }
        return new Wall(wall.at(), wall.kind(), number(side.key(), "rate", wall.inTime(), wall.rate()), Map.of());
    }

    private double number(String owner, String key, Map<String, Formula> inTime, double fixed) {
        return inTime.containsKey(key) ? constant(owner, key, change.apply(inTime.get(key))) : fixed;
    }

    private double constant(String owner, String key, Formula formula) {
        if (formula.variesInTime()) {
            throw equation.refusal(
                    owner,
                    key + " can jump in time, but not vary smoothly. "
                            + (key.equals("potential")
                                    ? "A force that does belongs in the drift, as diffusivity*force. "
                                    : "")
                            + IN_STEPS);
        }
        CoefficientRanges.fault(key, formula.at(0)).ifPresent(fault -> {
            throw equation.refusal(
                    owner, "at " + equation.timeline().show(time) + ", " + key + " " + fault + "; check the formula");
        });
        return formula.at(0) + 0.0;
    }
}
