package io.skewsim.internal.formula;

import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function of x and of any {@link PathInput}s, as a postfix program with its parameters substituted and its constants folded. */
public final class Formula implements Serializable {
    private static final long serialVersionUID = 1;

    /** The limit of 0/0 is read from an expansion over this share of x or, at 0, over {@link #NEAR_ZERO}. */
    private static final double NEAR = 1e-9;

    private static final double NEAR_ZERO = 1e-30;

    private final String text;
    private final Instruction[] instructions;
    private final int stackDepth;
    private final boolean hasSwitches;

    Formula(String text, List<Instruction> instructions) {
        this.text = text;
        this.instructions = instructions.toArray(Instruction[]::new);
        int depth = 0;
        int deepest = 0;
        for (Instruction instruction : instructions) {
            depth += 1 - instruction.operation().arity;
            deepest = Math.max(deepest, depth);
        }
        stackDepth = deepest;
        hasSwitches = instructions.stream()
                .anyMatch(instruction -> instruction.operation().isSwitch());
    }

    public static Formula constant(int value) {
        return new Formula(Integer.toString(value), List.of(Instruction.of(value)));
    }

    /** The polynomial of those terms of a sum whose powers are whole and at least 0, with r = (x − origin)/unit. */
    public static Formula polynomial(PowerSum sum, double origin, double unit) {
        List<Instruction> instructions = new ArrayList<>(List.of(Instruction.of(0)));
        int degree =
                (int) sum.terms().stream().mapToDouble(PowerSum.Term::power).reduce(0, Math::max);
        for (int power = degree; power >= 0; power--) {
            instructions.addAll(List.of(
                    Instruction.of(Operation.X),
                    Instruction.of(origin),
                    Instruction.of(Operation.SUBTRACT),
                    Instruction.of(unit),
                    Instruction.of(Operation.DIVIDE),
                    Instruction.of(Operation.MULTIPLY),
                    Instruction.of(sum.coefficient(power)),
                    Instruction.of(Operation.ADD)));
        }
        return new Formula("a polynomial", instructions);
    }

    /** The formula as its author wrote it. */
    public String text() {
        return text;
    }

    /**
     * A text that is the same for formulas that differ only in spacing, brackets, symbols or the names of parameters.
     */
    public String canonical() {
        return Arrays.stream(instructions).map(Instruction::canonical).collect(Collectors.joining(" "));
    }

    public int size() {
        return instructions.length;
    }

    public boolean isConstant() {
        return instructions.length == 1 && instructions[0].operation() == Operation.CONSTANT;
    }

    /** Whether it has an operation with branches, such as abs, a comparison or a table. */
    public boolean hasSwitches() {
        return hasSwitches;
    }

    /**
     * The inputs that the formula reads. Only {@link #atAll} and {@link #fold} can supply them; any other evaluation
     * needs them {@link #given} first.
     */
    public Stream<PathInput> inputs() {
        return Arrays.stream(instructions).map(Instruction::input).filter(Objects::nonNull);
    }

    public boolean uses(PathInput.Kind kind) {
        return inputs().anyMatch(input -> input.kind() == kind);
    }

    public boolean variesInTime() {
        return uses(PathInput.Kind.TIME);
    }

    /** The formula of x alone that results from giving each input a value. */
    public Formula given(ToDoubleFunction<PathInput> values) {
        return inputs().findAny().isEmpty()
                ? this
                : new Formula(
                        text,
                        Arrays.stream(instructions)
                                .map(instruction -> instruction.input() == null
                                        ? instruction
                                        : Instruction.of(values.applyAsDouble(instruction.input())))
                                .toList());
    }

    public Stream<Interpolant> tables() {
        return Arrays.stream(instructions).map(Instruction::table).filter(Objects::nonNull);
    }

    /**
     * The piece that each of the {@link #tables} is read on at x, leaving out tables in a value that a condition does
     * not take.
     */
    public List<TablePiece> readingsAt(double x) {
        Branches branches = branchesAt(x);
        return IntStream.range(0, instructions.length)
                .filter(i -> instructions[i].table() != null && branches.of(i) != Branches.IDLE)
                .mapToObj(i -> new TablePiece(instructions[i].table(), branches.of(i)))
                .toList();
    }

    public double at(double x) {
        return evaluate(x, null);
    }

    /** The limit at x from a point beside it, with each switch on the branch that it takes there; NaN if there is none. */
    public double at(double x, double beside) {
        double value = hasSwitches()
                ? series(TaylorSeries.variable(Interval.point(x), 0, 0), branchesAt(beside))
                        .term(0)
                        .lower()
                : at(x);
        if (!Double.isNaN(value)) {
            return value;
        }
        PowerSum sum = beside(x, Math.copySign(Math.max(NEAR * Math.abs(x), NEAR_ZERO), beside - x));
        return sum.restBeside(0) <= Exactness.HARMLESS * sum.size() ? sum.at(0) : Double.NaN;
    }

    public Branches branchesAt(double x) {
        if (!hasSwitches) {
            return Branches.NONE;
        }
        int[] branches = new int[instructions.length];
        evaluate(x, branches);
        return new Branches(branches);
    }

    private double evaluate(double x, int[] branches) {
        double[] stack = new double[stackDepth];
        int size = 0;
        for (int i = 0; i < instructions.length; i++) {
            Operation operation = instructions[i].operation();
            if (operation.arity == 0) {
                stack[size++] = operation == Operation.X ? x : instructions[i].constant();
                continue;
            }
            double b = operation.arity == 2 ? stack[--size] : 0;
            if (branches != null && operation.isSwitch()) {
                branches[i] = instructions[i].branch(stack[size - 1], b);
            } else if (branches != null && operation == Operation.GATE && stack[size - 1] == 0) {
                Arrays.fill(branches, startOfOperand(i - 1), i, Branches.IDLE);
            }
            stack[size - 1] = instructions[i].apply(stack[size - 1], b);
        }
        return stack[0];
    }

    /** The index of the first instruction of the operand whose last instruction is {@code last}. */
    private int startOfOperand(int last) {
        int first = last;
        for (int wanted = instructions[last].operation().arity;
                wanted > 0;
                wanted += instructions[first].operation().arity - 1) {
            first--;
        }
        return first;
    }

    /** How many rows {@link #atAll} needs in its stack. */
    public int stackDepth() {
        return stackDepth;
    }

    /**
     * The values at the first {@code count} points, returned in {@code stack[0]}. Each instruction is decoded once for
     * all.
     */
    public double[] atAll(double[] points, int count, double[][] stack, BiConsumer<PathInput, double[]> readInto) {
        int size = 0;
        for (Instruction instruction : instructions) {
            Operation operation = instruction.operation();
            if (operation == Operation.X) {
                System.arraycopy(points, 0, stack[size++], 0, count);
            } else if (operation == Operation.INPUT) {
                readInto.accept(instruction.input(), stack[size++]);
            } else if (operation == Operation.CONSTANT) {
                Arrays.fill(stack[size++], 0, count, instruction.constant());
            } else {
                double[] b = stack[size - 1];
                size -= operation.arity - 1;
                double[] a = stack[size - 1];
                for (int i = 0; i < count; i++) {
                    a[i] = instruction.apply(a[i], b[i]);
                }
            }
        }
        return stack[0];
    }

    /** The Taylor series of the smooth function that results from holding each switch on a given branch. */
    public TaylorSeries series(TaylorSeries x, Branches branches) {
        return expand(x, branches, null);
    }

    /** The formula at x = origin + unit·r as a sum of powers of r, however singular it is at the origin. */
    public PowerSum beside(double origin, double unit) {
        PowerSum x = PowerSum.of(unit, 1).plus(origin);
        return fold(x, constant -> PowerSum.of(constant, 0), (i, a, b) -> instructions[i].powerSum(a, b));
    }

    /** True only if no switch leaves the given branch anywhere on the interval. */
    public boolean keepsBranches(Interval span, Branches branches) {
        TaylorSeries[] overSpan = new TaylorSeries[instructions.length];
        TaylorSeries[] atMiddle = new TaylorSeries[instructions.length];
        expand(TaylorSeries.variable(span, span.width() / 2, 1), branches, overSpan);
        expand(TaylorSeries.variable(Interval.point(span.middle()), 0, 0), branches, atMiddle);
        for (int i = 0; i < instructions.length; i++) {
            if (overSpan[i] != null) {
                double change = overSpan[i].term(1).magnitude();
                Interval meanValueForm = atMiddle[i].term(0).plus(new Interval(-change, change));
                Interval domain = instructions[i].domain(branches.of(i));
                if (!domain.encloses(overSpan[i].term(0)) && !domain.encloses(meanValueForm)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Encloses the values on an interval, on whichever branches the switches may be there. */
    public Interval range(Interval span) {
        TaylorSeries x = TaylorSeries.variable(span, 0, 0);
        return fold(x, x::constant, (i, a, b) -> x.startingWith(instructions[i].range(a, b)))
                .term(0);
    }

    private TaylorSeries expand(TaylorSeries x, Branches branches, TaylorSeries[] switchArguments) {
        return fold(x, x::constant, (i, a, b) -> {
            if (branches.of(i) == Branches.IDLE) {
                return a;
            }
            if (switchArguments != null && instructions[i].operation().isSwitch()) {
                switchArguments[i] = a.minus(b);
            }
            return instructions[i].series(a, b, branches.of(i));
        });
    }

    /** Applies the instruction with a given index in some arithmetic; b is 0 for a function of one argument. */
    public interface Arithmetic<T> {
        T apply(int index, T a, T b);
    }

    public Instruction instruction(int index) {
        return instructions[index];
    }

    private <T> T fold(T x, DoubleFunction<T> constant, Arithmetic<T> arithmetic) {
        return fold(x, constant.apply(Double.NaN), constant, arithmetic);
    }

    /** Runs the program in another arithmetic. The time is the only input that the formula may have. */
    public <T> T fold(T x, T time, DoubleFunction<T> constant, Arithmetic<T> arithmetic) {
        Deque<T> stack = new ArrayDeque<>(stackDepth);
        T zero = constant.apply(0);
        for (int i = 0; i < instructions.length; i++) {
            Operation operation = instructions[i].operation();
            if (operation.arity == 0) {
                stack.push(
                        operation == Operation.X
                                ? x
                                : operation == Operation.INPUT ? time : constant.apply(instructions[i].constant()));
                continue;
            }
            T b = operation.arity == 2 ? stack.pop() : zero;
            stack.push(arithmetic.apply(i, stack.pop(), b));
        }
        return stack.pop();
    }
}
