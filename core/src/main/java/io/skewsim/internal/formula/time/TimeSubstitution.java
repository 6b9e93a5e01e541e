package io.skewsim.internal.formula.time;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.algebra.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a formula of x and t becomes at one time, or between two of its jumps in time. Each keeps the formula's text. */
public final class TimeSubstitution {
    private TimeSubstitution() {}

    /** The formula of x alone at one time. A function of t that is 0/0 then, as sin(t)/t is at 0, has its limit. */
    public static Formula at(Formula formula, double time) {
        List<Expression> undefined = new ArrayList<>();
        Formula plain = rewritten(formula, Expression.of(time), part -> {
            if (part.isConstant()
                    ? !Double.isFinite(part.instruction.constant())
                    : part.instruction.operation() == Operation.DIVIDE
                            && part.arguments.get(1).is(0)) {
                undefined.add(part);
            }
            return part;
        });
        return undefined.isEmpty()
                ? plain
                : Separation.of(formula)
                        .flatMap(products -> products.stream()
                                .map(product -> Expression.of(RemovableLimit.at(product.time(), time))
                                        .times(Expression.of(product.space())))
                                .reduce(Expression.of(0), Expression::plus)
                                .toFormula(formula.text()))
                        .orElse(plain);
    }

    /** The formula with each piecewise constant function of t alone held at its value at one time. */
    public static Formula during(Formula formula, double time) {
        return rewritten(
                formula, Expression.TIME, part -> jumps(part) ? Expression.of(valueAt(part.toFormula(), time)) : part);
    }

    /** The formula without any t that is multiplied by 0, as under an amplitude that is switched off. */
    public static Formula simplified(Formula formula) {
        return since(formula, 0);
    }

    /** The {@link #simplified} formula, as one of the time elapsed since a start. */
    public static Formula since(Formula formula, double start) {
        return rewritten(formula, Expression.TIME.plus(Expression.of(start)), UnaryOperator.identity());
    }

    /** Renames the t of a formula of t alone to x, since evaluation, enclosures and series all work in x. */
    public static Formula asCurve(Formula formula) {
        return asCurve(formula, 0);
    }

    /** The formula at one x, with its t then renamed to x. */
    public static Formula asCurve(Formula formula, double x) {
        return Expression.of(formula, Expression.of(x), Expression.X)
                .toFormula(formula.text())
                .orElseThrow();
    }

    /** The value of a formula of t alone, or its limit where it is 0/0. */
    public static double valueAt(Formula formula, double time) {
        double value = formula.given(input -> time).at(0);
        return Double.isNaN(value) ? RemovableLimit.at(asCurve(formula), time) : value;
    }

    public static boolean usesX(Formula formula) {
        return Expression.of(formula).usesX;
    }

    /** The piecewise constant functions of t alone within a formula, each {@link #asCurve}. */
    public static List<Formula> steppedParts(Formula formula) {
        List<Formula> parts = new ArrayList<>();
        rewritten(formula, Expression.TIME, part -> {
            if (jumps(part)) {
                parts.add(asCurve(part.toFormula()));
            }
            return part;
        });
        return parts;
    }

    private static boolean jumps(Expression part) {
        return part.usesTime && !part.usesX && part.instruction.isStepped();
    }

    private static Formula rewritten(Formula formula, Expression time, UnaryOperator<Expression> change) {
        if (!formula.variesInTime()) {
            return formula;
        }
        return formula.fold(Expression.X, time, Expression::of, (index, a, b) -> {
                    Operation operation = formula.instruction(index).operation();
                    boolean vanishes = (operation == Operation.MULTIPLY && b.is(0) && !a.isConstant())
                            || ((operation == Operation.MULTIPLY || operation == Operation.DIVIDE)
                                    && a.is(0)
                                    && !b.isConstant());
                    return vanishes ? Expression.of(0) : change.apply(Expression.of(formula.instruction(index), a, b));
                })
                .toFormula(formula.text())
                .orElseThrow();
    }
}
