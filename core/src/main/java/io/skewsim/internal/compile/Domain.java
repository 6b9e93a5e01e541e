package io.skewsim.internal.compile;

import io.skewsim.internal.compile.mesh.Lifetime;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.function.Function;

/**
 * Where a model's paths begin, where they can go, and for how long.
 *
 * @param duration the horizon or, if that is infinite, an estimate of the mean time alive
 */
public record Domain(StartLaw start, Mesh mesh, double duration) {
    public static Domain of(Equation equation, double firstTime) {
        return of(equation, StartLaw.of(equation, Mesh.NEGLIGIBLE), firstTime, Mesh.NEGLIGIBLE);
    }

    /** A path leaves the mesh with a negligible probability. The start is cut to the equation's walls. */
    public static Domain of(Equation equation, StartLaw start, double firstTime, double negligible) {
        Function<Equation, Mesh> lay = bounded -> Mesh.of(bounded, scaleOf(bounded, firstTime), negligible);
        Interval walls = new Interval(equation.lower().at(), equation.upper().at());
        Equation narrowed = equation.over(start.support().map(walls::clamp), equation.horizon());
        if (!equation.isEndless()) {
            return new Domain(start, lay.apply(narrowed), equation.horizon());
        }
        Lifetime lifetime = Lifetime.of(narrowed, negligible, lay);
        return new Domain(start, lifetime.mesh(), lifetime.mean());
    }

    /** With no finite time, paths end at about a thousandth of the mesh's horizon or later. */
    private static double scaleOf(Equation bounded, double firstTime) {
        return Double.isFinite(firstTime) ? Math.min(firstTime, bounded.horizon()) : bounded.horizon() / 1000;
    }
}
