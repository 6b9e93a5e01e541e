package io.skewsim.internal.formula.time;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Instruction;
import io.skewsim.internal.formula.algebra.Operation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes a formula of x and t as a sum of products f(t)·g(x), by algebra alone. */
public final class Separation {
    public static final int MOST_PRODUCTS = 64;

    private static final Expression ONE = Expression.of(1);
    private static final int HIGHEST_POWER_OF_A_SUM = 8;

    /** Marks a subformula that is no such sum. */
    private static final Separation NONE = new Separation(List.of());

    /** f and g, each as a formula of its one variable. */
    public record Product(Formula time, Formula space) {}

    /** A product scale·f(t)·g(x). The constant is kept apart, so that like factors are seen to be alike. */
    private record Part(double scale, Expression time, Expression space) {
        static Part of(double scale, Expression time, Expression space) {
            return new Part(
                    scale
                            * (time.isConstant() ? time.instruction.constant() : 1)
                            * (space.isConstant() ? space.instruction.constant() : 1),
                    time.isConstant() ? ONE : time,
                    space.isConstant() ? ONE : space);
        }

        Expression scaledTime() {
            return Expression.of(scale).times(time);
        }

        Expression scaledSpace() {
            return Expression.of(scale).times(space);
        }
    }

    private final List<Part> parts;

    private Separation(List<Part> parts) {
        this.parts = parts;
    }

    /** Empty if the formula is of another form. */
    public static Optional<List<Product>> of(Formula formula) {
        if (!formula.variesInTime()) {
            return Optional.of(List.of(new Product(Formula.constant(1), formula)));
        }
        Separation whole = formula.fold(
                ofSpace(Expression.X),
                ofTime(Expression.X),
                constant -> ofSpace(Expression.of(constant)),
                (index, a, b) -> a == NONE || b == NONE ? NONE : apply(formula.instruction(index), a, b));
        return Optional.of(whole.parts.stream()
                        .map(part -> new Product(
                                part.time.toFormula(), part.scaledSpace().toFormula()))
                        .toList())
                .filter(products -> whole != NONE);
    }

    private static Separation ofTime(Expression time) {
        return new Separation(List.of(Part.of(1, time, ONE)));
    }

    private static Separation ofSpace(Expression space) {
        return new Separation(List.of(Part.of(1, ONE, space)));
    }

    private boolean isOfTime() {
        return parts.size() == 1 && first().space == ONE;
    }

    private boolean isOfSpace() {
        return parts.size() == 1 && first().time == ONE;
    }

    private boolean isConstant() {
        return isOfTime() && isOfSpace();
    }

    private Part first() {
        return parts.get(0);
    }

    private static Separation apply(Instruction instruction, Separation a, Separation b) {
        Operation operation = instruction.operation();
        if (operation == Operation.MULTIPLY || operation == Operation.NEGATE) {
            return operation == Operation.NEGATE ? a.negated() : a.times(b);
        }
        if (operation == Operation.DIVIDE && b.parts.size() == 1) {
            return a.combined(b, (p, q) -> Part.of(p.scale / q.scale, p.time.over(q.time), p.space.over(q.space)));
        }
        if (a.isOfSpace() && b.isOfSpace()) {
            return ofSpace(Expression.of(
                    instruction, a.first().scaledSpace(), b.first().scaledSpace()));
        }
        if (a.isOfTime() && b.isOfTime()) {
            return ofTime(
                    Expression.of(instruction, a.first().scaledTime(), b.first().scaledTime()));
        }
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.negated());
            case GATE -> a.parts.size() == 1 && a.first().scale == 1 ? a.combined(b, Separation::gated) : a.times(b);
            case POW ->
                b.isConstant()
                        ? a.power(b.first().scale)
                        : a.isConstant()
                                ? b.exponential(part ->
                                        Expression.of(instruction, a.first().scaledSpace(), part))
                                : NONE;
            case SQRT, CBRT, ABS -> a.ofEachFactor(factor -> factor.then(operation));
            case EXP -> a.exponential(part -> part.then(operation));
            case SIN -> a.wave(Operation.SIN, Operation.COS).plus(a.wave(Operation.COS, Operation.SIN));
            case COS ->
                a.wave(Operation.COS, Operation.COS)
                        .plus(a.wave(Operation.SIN, Operation.SIN).negated());
            case LOG ->
                a.parts.size() > 1
                        ? NONE
                        : ofTime(a.first().time.then(operation))
                                .plus(ofSpace(a.first().scaledSpace().then(operation)));
            default -> NONE;
        };
    }

    private static Part gated(Part condition, Part value) {
        return Part.of(
                value.scale,
                Expression.of(Operation.GATE, condition.time, value.time),
                Expression.of(Operation.GATE, condition.space, value.space));
    }

    private Separation negated() {
        return times(ofSpace(Expression.of(-1)));
    }

    private Separation times(Separation other) {
        return combined(other, (p, q) -> Part.of(p.scale * q.scale, p.time.times(q.time), p.space.times(q.space)));
    }

    private Separation combined(Separation other, BinaryOperator<Part> product) {
        return merged(parts.stream()
                .flatMap(p -> other.parts.stream().map(q -> product.apply(p, q)))
                .toList());
    }

    private Separation plus(Separation other) {
        return this == NONE || other == NONE
                ? NONE
                : merged(Stream.concat(parts.stream(), other.parts.stream()).toList());
    }

    private Separation power(double exponent) {
        if (parts.size() == 1) {
            return ofEachFactor(factor -> factor.power(Expression.of(exponent)));
        }
        return exponent % 1 != 0 || exponent < 1 || exponent > HIGHEST_POWER_OF_A_SUM
                ? NONE
                : Collections.nCopies((int) exponent, this).stream()
                        .reduce(Separation::times)
                        .orElseThrow();
    }

    /** Applies a function with h(fg) = h(f)·h(g) to a single product. */
    private Separation ofEachFactor(UnaryOperator<Expression> function) {
        return parts.size() > 1
                ? NONE
                : ofTime(function.apply(first().time)).times(ofSpace(function.apply(first().scaledSpace())));
    }

    /** Applies a function with h(f + g) = h(f)·h(g) to a sum f(t) + g(x). */
    private Separation exponential(UnaryOperator<Expression> function) {
        return ofAddends(function, function);
    }

    /** One term of an addition theorem for f(t) + g(x), such as sin f·cos g. */
    private Separation wave(Operation inTime, Operation inSpace) {
        return ofAddends(f -> f.then(inTime), g -> g.then(inSpace));
    }

    /** The product inTime(f)·inSpace(g), if this is a sum f(t) + g(x). */
    private Separation ofAddends(UnaryOperator<Expression> inTime, UnaryOperator<Expression> inSpace) {
        Expression f = Expression.of(0);
        Expression g = f;
        for (Part part : parts) {
            if (part.time != ONE && part.space != ONE) {
                return NONE;
            }
            f = part.time == ONE ? f : f.plus(part.scaledTime());
            g = part.time == ONE ? g.plus(part.scaledSpace()) : g;
        }
        return ofTime(inTime.apply(f)).times(ofSpace(inSpace.apply(g)));
    }

    /** Products that share their g become one, and then those that share their f. */
    private static Separation merged(List<Part> parts) {
        List<Part> bySpace =
                merged(parts, Part::space, (p, q) -> Part.of(1, p.scaledTime().plus(q.scaledTime()), p.space));
        List<Part> byTime = merged(
                bySpace,
                Part::time,
                (p, q) -> Part.of(1, p.time, p.scaledSpace().plus(q.scaledSpace())));
        return byTime.isEmpty() || byTime.size() > MOST_PRODUCTS ? NONE : new Separation(byTime);
    }

    private static List<Part> merged(List<Part> parts, Function<Part, Expression> shared, BinaryOperator<Part> sum) {
        if (parts.size() < 2) {
            return parts;
        }
        Map<String, Part> byFactor = new LinkedHashMap<>();
        parts.forEach(part -> byFactor.merge(shared.apply(part).toFormula().canonical(), part, sum));
        return List.copyOf(byFactor.values());
    }
}
