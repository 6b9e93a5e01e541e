package io.skewsim.internal.model.formula;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** A function of x, as a postfix program with its parameters substituted and its constants folded. */
public final class Formula implements Serializable {
    private static final long serialVersionUID = 1;

    /** The limit of 0/0 is taken over this share of x or, at 0, this distance. */
    private static final double NEAR = 1e-9;

    private static final double NEAR_ZERO = 1e-30;

    record Step(Operation operation, double constant) implements Serializable {}

    private final String text;
    private final Step[] steps;
    private final int stackDepth;

    Formula(String text, List<Step> steps) {
        this.text = text;
        this.steps = steps.toArray(Step[]::new);
        int depth = 0;
        int deepest = 0;
        for (Step step : steps) {
            depth += 1 - step.operation.arity;
            deepest = Math.max(deepest, depth);
        }
        stackDepth = deepest;
    }

    public static Formula constant(int value) {
        return new Formula(Integer.toString(value), List.of(new Step(Operation.CONSTANT, value)));
    }

    /** The terms of a sum that have whole powers from 0 up, with r = (x − origin)/unit. */
    public static Formula polynomial(PowerSum sum, double origin, double unit) {
        List<Step> steps = new ArrayList<>(List.of(new Step(Operation.CONSTANT, 0)));
        int degree =
                (int) sum.terms().stream().mapToDouble(PowerSum.Term::power).reduce(0, Math::max);
        for (int power = degree; power >= 0; power--) {
            steps.addAll(List.of(
                    new Step(Operation.X, 0),
                    new Step(Operation.CONSTANT, origin),
                    new Step(Operation.SUBTRACT, 0),
                    new Step(Operation.CONSTANT, unit),
                    new Step(Operation.DIVIDE, 0),
                    new Step(Operation.MULTIPLY, 0),
                    new Step(Operation.CONSTANT, sum.coefficient(power)),
                    new Step(Operation.ADD, 0)));
        }
        return new Formula("a polynomial", steps);
    }

    /** The formula as its author wrote it. */
    public String text() {
        return text;
    }

    /** The same for formulas that differ only in spacing, brackets, symbols or the names of parameters. */
    public String canonical() {
        return Arrays.stream(steps)
                .map(step -> step.operation == Operation.CONSTANT
                        ? Double.toHexString(step.constant + 0.0)
                        : step.operation.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
    }

    public int size() {
        return steps.length;
    }

    public boolean isConstant() {
        return steps.length == 1 && steps[0].operation == Operation.CONSTANT;
    }

    public boolean hasSwitches() {
        return Arrays.stream(steps).anyMatch(step -> step.operation.isSwitch());
    }

    public double at(double x) {
        return evaluate(x, null);
    }

    /** The limit at x from a point beside it, with each switch on the branch that it takes there; NaN if there is none. */
    public double at(double x, double beside) {
        double value = hasSwitches()
                ? series(Series.variable(Interval.point(x), 0, 0), branchesAt(beside))
                        .term(0)
                        .lower()
                : at(x);
        if (!Double.isNaN(value)) {
            return value;
        }
        PowerSum sum = beside(x, Math.copySign(Math.max(NEAR * Math.abs(x), NEAR_ZERO), beside - x));
        return sum.restBeside(0) <= Exactness.HARMLESS * sum.size() ? sum.at(0) : Double.NaN;
    }

    /** The branch that each abs, sign, step, min and max takes at x. */
    public BitSet branchesAt(double x) {
        BitSet branches = new BitSet();
        evaluate(x, branches);
        return branches;
    }

    private double evaluate(double x, BitSet branches) {
        double[] stack = new double[stackDepth];
        int size = 0;
        for (int i = 0; i < steps.length; i++) {
            Operation operation = steps[i].operation;
            if (operation.arity == 0) {
                stack[size++] = operation == Operation.X ? x : steps[i].constant;
                continue;
            }
            double b = operation.arity == 2 ? stack[--size] : 0;
            if (branches != null && operation.isSwitch()) {
                branches.set(i, stack[size - 1] >= b);
            }
            stack[size - 1] = operation.apply(stack[size - 1], b);
        }
        return stack[0];
    }

    /** How many rows {@link #atAll} needs in its stack. */
    public int stackDepth() {
        return stackDepth;
    }

    /** The values at the first {@code count} points, in {@code stack[0]}; each step is decoded once for all. */
    public double[] atAll(double[] points, int count, double[][] stack) {
        int size = 0;
        for (Step step : steps) {
            Operation operation = step.operation;
            if (operation == Operation.X) {
                System.arraycopy(points, 0, stack[size++], 0, count);
            } else if (operation == Operation.CONSTANT) {
                Arrays.fill(stack[size++], 0, count, step.constant);
            } else {
                double[] b = stack[size - 1];
                size -= operation.arity - 1;
                double[] a = stack[size - 1];
                for (int i = 0; i < count; i++) {
                    a[i] = operation.apply(a[i], b[i]);
                }
            }
        }
        return stack[0];
    }

    /** The Taylor series of the smooth function that results from holding each switch on a given branch. */
    public Series series(Series x, BitSet branches) {
        return expand(x, branches, null);
    }

    /** The formula at x = origin + unit·r, however singular it is at the origin. */
    public PowerSum beside(double origin, double unit) {
        PowerSum x = PowerSum.of(unit, 1).plus(origin);
        return fold(
                x, constant -> PowerSum.of(constant, 0), (i, a, b) -> PowerFunctions.apply(steps[i].operation, a, b));
    }

    /** True only if no switch leaves the given branch anywhere on the interval. */
    public boolean keepsBranches(Interval span, BitSet branches) {
        Series[] overSpan = new Series[steps.length];
        Series[] atMiddle = new Series[steps.length];
        expand(Series.variable(span, span.width() / 2, 1), branches, overSpan);
        expand(Series.variable(Interval.point(span.middle()), 0, 0), branches, atMiddle);
        for (int i = 0; i < steps.length; i++) {
            if (overSpan[i] != null) {
                double change = overSpan[i].term(1).magnitude();
                Interval meanValueForm = atMiddle[i].term(0).plus(new Interval(-change, change));
                if (!hasSign(overSpan[i].term(0), branches.get(i)) && !hasSign(meanValueForm, branches.get(i))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Encloses the values on an interval, on whichever branches the switches may be there. */
    public Interval range(Interval span) {
        Series x = Series.variable(span, 0, 0);
        return fold(x, x::constant, (i, a, b) -> {
                    Interval gap = a.minus(b).term(0);
                    Series mostly = SeriesFunctions.apply(steps[i].operation, a, b, gap.upper() >= 0);
                    return mostly.startingWith(mostly.term(0)
                            .hull(SeriesFunctions.apply(steps[i].operation, a, b, gap.lower() >= 0)
                                    .term(0)));
                })
                .term(0);
    }

    private static boolean hasSign(Interval values, boolean positive) {
        return positive ? values.lower() >= 0 : values.upper() <= 0;
    }

    private Series expand(Series x, BitSet branches, Series[] switchArguments) {
        return fold(x, x::constant, (i, a, b) -> {
            if (switchArguments != null && steps[i].operation.isSwitch()) {
                switchArguments[i] = a.minus(b);
            }
            return SeriesFunctions.apply(steps[i].operation, a, b, branches.get(i));
        });
    }

    /** The step of an index in some arithmetic; b is 0 for a function of one argument. */
    interface Arithmetic<T> {
        T apply(int index, T a, T b);
    }

    Operation operation(int index) {
        return steps[index].operation;
    }

    <T> T fold(T x, DoubleFunction<T> constant, Arithmetic<T> arithmetic) {
        Deque<T> stack = new ArrayDeque<>(stackDepth);
        T zero = constant.apply(0);
        for (int i = 0; i < steps.length; i++) {
            Operation operation = steps[i].operation;
            if (operation.arity == 0) {
                stack.push(operation == Operation.X ? x : constant.apply(steps[i].constant));
                continue;
            }
            T b = operation.arity == 2 ? stack.pop() : zero;
            stack.push(arithmetic.apply(i, stack.pop(), b));
        }
        return stack.pop();
    }
}
