package io.skewsim.internal.compile.forcing;

import io.skewsim.WallKind;
import io.skewsim.internal.compile.forcing.Forcing.Weighted;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An equation that does not change, with the noise σ₀ of a forcing and a constant weight on each of its terms. It has
 * the junctions, kinks and scales of every time, so its mesh serves them all. Its horizon is in intrinsic time, and a
 * wall that moves stands where it is furthest out.
 */
public record FrozenEquation(Forcing forcing) {
    public Equation equation() {
        Equation fixed = forcing.reference()
                .with(
                        sum(
                                forcing.drifts(),
                                (weighted, g) ->
                                        Expression.of(weighted.frozenWeight()).times(g)),
                        forcing.killings().isEmpty()
                                ? List.of()
                                : sum(
                                        forcing.killings(),
                                        (weighted, g) -> Expression.of(weighted.frozenWeight())
                                                .times(g)
                                                .abs()),
                        outermost(Side.LOWER),
                        outermost(Side.UPPER));
        return fixed.over(
                fixed.start().map(fixed.walls()::clamp),
                forcing.noise().mean() * forcing.equation().horizon());
    }

    /** The reference equation with a given weight on each term. */
    Equation withWeights(ToDoubleFunction<Weighted> weight) {
        BiFunction<Weighted, Expression, Expression> part =
                (weighted, g) -> Expression.of(weight.applyAsDouble(weighted)).times(g);
        Equation reference = forcing.reference();
        return reference.with(
                sum(forcing.drifts(), part),
                reference.kills() ? sum(forcing.killings(), part) : List.of(),
                reference.lower(),
                reference.upper());
    }

    private List<Formula> sum(List<Weighted> terms, BiFunction<Weighted, Expression, Expression> part) {
        Map<List<Formula>, Formula> sums = new HashMap<>();
        return IntStream.rangeClosed(0, forcing.equation().interfaces().size())
                .mapToObj(layer -> sums.computeIfAbsent(
                        terms.stream()
                                .map(weighted -> weighted.term().space().get(layer))
                                .toList(),
                        unseen -> terms.stream()
                                .map(weighted -> part.apply(
                                        weighted,
                                        Expression.of(weighted.term().space().get(layer))))
                                .reduce(Expression.of(0), Expression::plus)
                                .toFormula()))
                .toList();
    }

    private Equation.Wall outermost(Side side) {
        return forcing.equation().wall(side).moves()
                ? Equation.Wall.fixed(side.of(forcing.sweep(side, forcing.span())), WallKind.ABSORBING)
                : forcing.reference().wall(side);
    }
}
