package io.skewsim.internal.model.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A formula as a tree, for deriving one formula from others. Constants are folded, and subtrees are shared. */
public final class Expression {
    static final Expression X = new Expression(Operation.X, 0, List.of());

    final Operation operation;
    final List<Expression> arguments;
    private final double constant;

    /** In steps, once written out. */
    private final double size;

    private Expression(Operation operation, double constant, List<Expression> arguments) {
        this.operation = operation;
        this.constant = constant;
        this.arguments = arguments;
        size = 1 + arguments.stream().mapToDouble(argument -> argument.size).sum();
    }

    static Expression of(double constant) {
        return new Expression(Operation.CONSTANT, constant, List.of());
    }

    /** The second argument is ignored by a function of one. */
    static Expression of(Operation operation, Expression a, Expression b) {
        List<Expression> arguments = operation.arity == 1 ? List.of(a) : List.of(a, b);
        return arguments.stream().allMatch(Expression::isConstant)
                ? of(operation.apply(a.constant, b.constant))
                : new Expression(operation, 0, arguments);
    }

    boolean isConstant() {
        return operation == Operation.CONSTANT;
    }

    private boolean is(double value) {
        return isConstant() && constant == value;
    }

    Expression then(Operation function) {
        return of(function, this, this);
    }

    public Expression plus(Expression other) {
        return is(0) ? other : other.is(0) ? this : of(Operation.ADD, this, other);
    }

    public Expression minus(Expression other) {
        return other.is(0) ? this : of(Operation.SUBTRACT, this, other);
    }

    public Expression times(Expression other) {
        return is(0) || other.is(1) ? this : other.is(0) || is(1) ? other : of(Operation.MULTIPLY, this, other);
    }

    public Expression over(Expression other) {
        return is(0) || other.is(1) ? this : of(Operation.DIVIDE, this, other);
    }

    Expression power(Expression exponent) {
        return exponent.is(1) ? this : of(Operation.POW, this, exponent);
    }

    /** Empty if it would have more steps than this. */
    public Optional<Formula> toFormula(int mostSteps) {
        if (size > mostSteps) {
            return Optional.empty();
        }
        Deque<Formula.Step> steps = new ArrayDeque<>();
        Deque<Expression> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Expression next = pending.pop();
            steps.addFirst(new Formula.Step(next.operation, next.constant));
            next.arguments.forEach(pending::push);
        }
        return Optional.of(new Formula("a derived formula", List.copyOf(steps)));
    }
}
