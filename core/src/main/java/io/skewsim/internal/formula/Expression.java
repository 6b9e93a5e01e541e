package io.skewsim.internal.formula;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A formula as a tree, while it is read or derived from others. Constants are folded, and subtrees are shared. */
public final class Expression {
    public static final Expression X = new Expression(Instruction.of(Operation.X), List.of());
    public static final Expression TIME = of(PathInput.of(PathInput.Kind.TIME));

    /** Derivatives can square a formula's length, and so can functions that use an argument twice. */
    private static final int MOST_INSTRUCTIONS = 50_000;

    public final Instruction instruction;
    public final List<Expression> arguments;
    /** The number of instructions once the shared subtrees are written out. */
    private final double size;

    public final boolean usesX;
    public final boolean usesTime;

    private Expression(Instruction instruction, List<Expression> arguments) {
        this.instruction = instruction;
        this.arguments = arguments;
        Expression first = arguments.isEmpty() ? null : arguments.get(0);
        Expression second = arguments.size() < 2 ? null : arguments.get(1);
        size = 1 + (first == null ? 0 : first.size) + (second == null ? 0 : second.size);
        usesX = first == null
                ? instruction.operation() == Operation.X
                : first.usesX || (second != null && second.usesX);
        usesTime = first == null
                ? instruction.input() != null && instruction.input().kind() == PathInput.Kind.TIME
                : first.usesTime || (second != null && second.usesTime);
    }

    public static Expression of(Formula formula) {
        return of(formula, X, TIME);
    }

    /** The tree of a formula, with given trees in place of x and t. */
    public static Expression of(Formula formula, Expression x, Expression time) {
        return formula.fold(x, time, Expression::of, (index, a, b) -> of(formula.instruction(index), a, b));
    }

    public static Expression of(double constant) {
        return new Expression(Instruction.of(constant), List.of());
    }

    public static Expression of(PathInput input) {
        return new Expression(Instruction.of(input), List.of());
    }

    public static Expression of(Operation operation, Expression a, Expression b) {
        return of(Instruction.of(operation), a, b);
    }

    /** The second argument is ignored by a function of one. */
    public static Expression of(Instruction instruction, Expression a, Expression b) {
        if (instruction.operation() == Operation.GATE && (a.is(0) || a.is(1))) {
            return a.is(0) ? a : b;
        }
        List<Expression> arguments = instruction.operation().arity == 1 ? List.of(a) : List.of(a, b);
        return arguments.stream().allMatch(Expression::isConstant)
                ? of(instruction.apply(a.instruction.constant(), b.instruction.constant()))
                : new Expression(instruction, arguments);
    }

    public boolean isConstant() {
        return instruction.operation() == Operation.CONSTANT;
    }

    public boolean is(double value) {
        return isConstant() && instruction.constant() == value;
    }

    public Expression then(Interpolant table) {
        return of(Instruction.of(table), this, this);
    }

    public Expression then(Operation function) {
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

    public Expression abs() {
        return then(Operation.ABS);
    }

    public Expression sqrt() {
        return then(Operation.SQRT);
    }

    /** The minimum of the two for the lower side, and their maximum for the upper. */
    public Expression furthest(Side side, Expression other) {
        return of(side.pick(Operation.MIN, Operation.MAX), this, other);
    }

    /** The composition outer(this). */
    public Expression then(Formula outer) {
        return of(outer, this, TIME);
    }

    /** The formula of a derived tree, whose text no message quotes. Refuses one that is too long. */
    public Formula toFormula() {
        return toFormula("a derived formula")
                .orElseThrow(
                        () -> new InvalidInputException(
                                "written out with their parts in t, the formulas pass the limit of 50,000 steps; shorten them"));
    }

    public Expression power(Expression exponent) {
        return exponent.is(1) ? this : of(Operation.POW, this, exponent);
    }

    /** Empty if the formula would pass the limit on instructions. */
    public Optional<Formula> toFormula(String text) {
        if (size > MOST_INSTRUCTIONS) {
            return Optional.empty();
        }
        Deque<Instruction> instructions = new ArrayDeque<>();
        Deque<Expression> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Expression next = pending.pop();
            instructions.addFirst(next.instruction);
            next.arguments.forEach(pending::push);
        }
        return Optional.of(new Formula(text, List.copyOf(instructions)));
    }
}
