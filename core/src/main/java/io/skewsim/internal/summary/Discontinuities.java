package io.skewsim.internal.summary;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.TypedNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Where the density may jump within a layer, as it may at an interface: where a step table or a condition makes the spread, the
 * porosity, the retardation or the potential jump.
 */
public final class Discontinuities {
    /** A condition such as x &gt; 1 turns within this many doubles of the number that was typed. */
    private static final int ULPS = 4;

    private Discontinuities() {}

    /** The equation just before a time. A jump of the coefficients at that very time has not yet shaped the law. */
    public static Equation justBefore(Equation equation, double time) {
        return equation.variesInTime() && Double.isFinite(time)
                ? EquationSnapshots.at(
                        equation, Math.max(0, time - equation.timeline().rounding(time)))
                : equation;
    }

    /** The candidates at which the density may jump at a time. An infinite time has none, since every path has then ended. */
    public static DoubleStream among(DoubleStream candidates, Equation equation, double time) {
        Equation now = justBefore(equation, time);
        return candidates.filter(x -> Double.isFinite(time) && jumpsAt(now, x));
    }

    private static boolean jumpsAt(Equation equation, double x) {
        double below = x - ULPS * Math.ulp(x);
        double above = x + ULPS * Math.ulp(x);
        int layer = equation.layerAt(below);
        if (layer != equation.layerAt(above)
                || below <= equation.lower().at()
                || above >= equation.upper().at()) {
            return false;
        }
        return formulasOfTheMedium(equation, layer).stream()
                .filter(formula ->
                        formula.hasSwitches() && !formula.branchesAt(below).equals(formula.branchesAt(above)))
                .anyMatch(formula -> {
                    double left = formula.at(x, below);
                    double right = formula.at(x, above);
                    return Math.abs(right - left) > Exactness.HARMLESS * (Math.abs(left) + Math.abs(right));
                });
    }

    /** The spread of a layer, and what makes up its capacity. */
    public static List<Formula> formulasOfTheMedium(Equation equation, int layer) {
        List<Formula> formulas = new ArrayList<>(List.of(equation.spread().get(layer)));
        equation.medium().ifPresent(medium -> formulas.addAll(medium.formulas(layer)));
        return formulas;
    }

    /** The number that was typed, for a place that was found by bisection. */
    public static double asTyped(double x) {
        double shorter = TypedNumber.nearest(x);
        return Math.abs(shorter - x) < ULPS * Math.ulp(x) ? shorter : x;
    }
}
