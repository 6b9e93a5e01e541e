package io.skewsim.internal.formula;

import io.skewsim.internal.formula.algebra.Operation;
import java.util.Optional;

/**
 * A function f with f′ and f′/f, by the chain rule. Each keeps every switch of f, so that the kinks and jumps of f are
 * found in it. The logarithmic derivative has rules of its own, which stay finite where an exponential overflows.
 */
public record Derivatives(Expression value, Expression slope, Expression logSlope) {
    private static final Expression ZERO = Expression.of(0);
    private static final Expression ONE = Expression.of(1);
    private static final Expression TWO = Expression.of(2);

    public static Derivatives of(Formula formula) {
        return formula.fold(
                new Derivatives(Expression.X, ONE, ONE.over(Expression.X)),
                new Derivatives(Expression.TIME, ZERO, ZERO),
                constant -> new Derivatives(Expression.of(constant), ZERO, ZERO),
                (index, a, b) -> apply(formula.instruction(index), a, b));
    }

    private static Derivatives apply(Instruction instruction, Derivatives a, Derivatives b) {
        Operation operation = instruction.operation();
        Expression f = Expression.of(instruction, a.value, b.value);
        Expression slope = switch (operation) {
            case ADD -> a.slope.plus(b.slope);
            case SUBTRACT -> a.slope.minus(b.slope);
            case MULTIPLY -> a.slope.times(b.value).plus(a.value.times(b.slope));
            case DIVIDE -> a.slope.over(b.value).minus(f.times(b.logSlope));
            case POW ->
                b.value.isConstant()
                        ? b.value.times(a.value.power(b.value.minus(ONE))).times(a.slope)
                        : f.times(b.slope.times(a.value.then(Operation.LOG)).plus(b.value.times(a.logSlope)));
            case LOG -> a.logSlope;
            case SIGN, STEP, FLOOR -> Expression.of(Operation.MULTIPLY, ZERO, f);
            case GATE -> Expression.of(Operation.GATE, a.value, b.slope);
            case TABLE -> a.value.then(instruction.table().derivative()).times(a.slope);
            case MIN, MAX -> {
                Expression first = a.value.minus(b.value).then(Operation.STEP);
                Expression share = operation == Operation.MAX ? first : ONE.minus(first);
                yield share.times(a.slope).plus(ONE.minus(share).times(b.slope));
            }
            default -> outerSlope(operation, a.value, f).times(a.slope);
        };
        return new Derivatives(f, slope, logSlope(operation, a, b).orElseGet(() -> slope.over(f)));
    }

    private static Optional<Expression> logSlope(Operation operation, Derivatives a, Derivatives b) {
        return switch (operation) {
            case MULTIPLY -> Optional.of(a.logSlope.plus(b.logSlope));
            case DIVIDE -> Optional.of(a.logSlope.minus(b.logSlope));
            case EXP -> Optional.of(a.slope);
            case POW -> Optional.of(b.value).filter(Expression::isConstant).map(power -> power.times(a.logSlope));
            case ADD -> logistic(a, b).or(() -> logistic(b, a));
            default -> Optional.empty();
        };
    }

    /** The logarithmic derivative of c + e^u, as u′/(1 + c·e^(−u)). Empty for any other sum. */
    private static Optional<Expression> logistic(Derivatives constant, Derivatives exponential) {
        if (!constant.value.isConstant() || exponential.value.instruction.operation() != Operation.EXP) {
            return Optional.empty();
        }
        Expression falling =
                exponential.value.arguments.get(0).then(Operation.NEGATE).then(Operation.EXP);
        return Optional.of(exponential.logSlope.times(ONE.over(ONE.plus(constant.value.times(falling)))));
    }

    /** The derivative at a of a function of one argument, whose value there is f. */
    private static Expression outerSlope(Operation operation, Expression a, Expression f) {
        Expression square = a.power(TWO);
        Expression bell =
                square.then(Operation.NEGATE).then(Operation.EXP).times(Expression.of(2 / Math.sqrt(Math.PI)));
        return switch (operation) {
            case NEGATE -> Expression.of(-1);
            case SQRT -> Expression.of(0.5).over(f);
            case CBRT -> Expression.of(1.0 / 3).over(f.power(TWO));
            case EXP, EXPM1 -> a.then(Operation.EXP);
            case LOG1P -> ONE.over(ONE.plus(a));
            case LOG2 -> Expression.of(1 / StrictMath.log(2)).over(a);
            case LOG10 -> Expression.of(1 / StrictMath.log(10)).over(a);
            case SIN -> a.then(Operation.COS);
            case COS -> a.then(Operation.SIN).then(Operation.NEGATE);
            case TAN -> ONE.plus(f.power(TWO));
            case ASIN -> ONE.over(ONE.minus(square).then(Operation.SQRT));
            case ACOS -> Expression.of(-1).over(ONE.minus(square).then(Operation.SQRT));
            case ATAN -> ONE.over(ONE.plus(square));
            case SINH -> a.then(Operation.COSH);
            case COSH -> a.then(Operation.SINH);
            case TANH -> ONE.minus(f.power(TWO));
            case ASINH -> ONE.over(square.plus(ONE).then(Operation.SQRT));
            case ACOSH -> ONE.over(square.minus(ONE).then(Operation.SQRT));
            case ATANH -> ONE.over(ONE.minus(square));
            case ERF -> bell;
            case ERFC -> bell.then(Operation.NEGATE);
            case ABS -> a.then(Operation.SIGN);
            default -> throw new IllegalArgumentException(operation + " has a rule of its own");
        };
    }
}
