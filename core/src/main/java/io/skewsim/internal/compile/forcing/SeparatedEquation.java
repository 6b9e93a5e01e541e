package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.compile.forcing.TimeFunction.Role;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.RemovableLimit;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An equation's coefficients as {@link SeparableTerm}s, and the list of the functions of time that they contain. */
final class SeparatedEquation {
    /** The index of the first term of the drift among the {@link #functions}, after F and the two walls. */
    static final int FIRST_DRIFT = 3;

    /** The scale of an F that is 0 at an end of the span, against its value at the reference time. */
    private static final double VANISHING = 0.01;

    /** A function's size is enclosed on this many equal parts of the span. */
    private static final int PARTS_OF_A_SCALE = 16;

    /** The equation at the time when F = 1. */
    final Equation reference;

    final boolean noiseVanishesAtAnEnd;
    final List<SeparableTerm> drifts;
    final List<SeparableTerm> killings;

    private final Equation equation;
    private final Interval span;
    private final List<SeparableTerm> spreads;
    private final double referenceTime;

    /** Refuses a coefficient that is no sum of products f(t)·g(x). */
    SeparatedEquation(Equation equation, Interval span) {
        this.equation = equation;
        this.span = span;
        String key = equation.convention().key();
        spreads = SeparableTerm.of(equation, key, equation.spread());
        Formula base = spreads.get(0).time();
        referenceTime = NoiseFactor.referenceTime(base, span);
        reference = EquationSnapshots.at(equation, referenceTime);
        if (!(Math.abs(base.at(referenceTime)) > 0)) {
            throw equation.refusal(
                    key,
                    "this is 0 or undefined from " + equation.timeline().show(span.lower()) + " on; check the formula");
        }
        noiseVanishesAtAnEnd = Side.BOTH.stream().anyMatch(end -> RemovableLimit.at(base, end.of(span)) == 0);
        drifts = SeparableTerm.of(equation, ModelAdvice.keyOfTheDrift(equation), equation.drift());
        killings = equation.kills()
                ? SeparableTerm.of(equation, Equation.KILLING, equation.given().get(Equation.KILLING))
                : List.of();
    }

    int firstKilling() {
        return FIRST_DRIFT + drifts.size();
    }

    int firstSpread() {
        return firstKilling() + killings.size();
    }

    /** F, the places of the lower and the upper wall, and the f(t) of each term of the drift, killing and spread. */
    List<TimeFunction> functions() {
        String key = equation.convention().key();
        double noiseScale = noiseVanishesAtAnEnd ? VANISHING : 0;
        List<TimeFunction> all = new ArrayList<>(List.of(new TimeFunction(key, factor(), noiseScale, Role.RATE)));
        for (Side side : Side.BOTH) {
            Equation.Wall wall = equation.wall(side);
            Formula place = wall.moves() ? wall.track() : Formula.constant(0);
            all.add(scaled(side.key(), place, Role.WALL_PLACE, spreadAt(wall.at(span.lower()))));
        }
        for (SeparableTerm term : drifts) {
            double mattering = spreadAt(equation.start().middle()) / equation.horizon() / sizeNearTheStart(term);
            all.add(scaled(ModelAdvice.keyOfTheDrift(equation), term.time(), Role.DRIFT, mattering));
        }
        for (SeparableTerm term : killings) {
            all.add(scaled(Equation.KILLING, term.time(), Role.RATE, 1 / equation.horizon() / sizeNearTheStart(term)));
        }
        for (SeparableTerm term : spreads) {
            all.add(new TimeFunction(
                    key, term.time(), noiseScale * Math.abs(term.time().at(referenceTime)), Role.RATE));
        }
        return all;
    }

    /** F(t), the factor on σ², which is 1 at the reference time. */
    private Formula factor() {
        Formula base = spreads.get(0).time();
        Expression share = Expression.of(base).over(Expression.of(base.at(referenceTime)));
        return (equation.convention() == Equation.Convention.SIGMA ? share.times(share) : share).toFormula();
    }

    /**
     * Gives a function the scale of a hundredth of {@code mattering}, or of its own size if that is less.
     *
     * @param mattering the value at which the function would act on a path as much as the noise does
     */
    private TimeFunction scaled(String key, Formula formula, Role role, double mattering) {
        double step = span.width() / PARTS_OF_A_SCALE;
        double size = IntStream.range(0, formula.isConstant() ? 1 : PARTS_OF_A_SCALE)
                .mapToDouble(
                        i -> formula.range(new Interval(i, i + 1).times(step).plus(span.lower()))
                                .magnitude())
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        return new TimeFunction(key, formula, (mattering > 0 ? Math.min(size, mattering) : size) / 100, role);
    }

    /** The greatest |g| of a term at the start, and at one standard deviation of the noise to either side. */
    private double sizeNearTheStart(SeparableTerm term) {
        double start = equation.start().middle();
        return DoubleStream.of(-1, 0, 1)
                .map(deviations -> start + deviations * spreadAt(start))
                .map(x -> Math.abs(term.space().get(equation.layerAt(x)).at(x)))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    /** σ₀(x)·√T, which is how far the noise spreads paths from x over the horizon. */
    double spreadAt(double x) {
        return Math.sqrt(reference.variance(reference.layerAt(x), x) * equation.horizon());
    }
}
