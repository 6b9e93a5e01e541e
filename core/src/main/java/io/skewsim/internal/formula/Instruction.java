package io.skewsim.internal.formula;

import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.algebra.PowerFunctions;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.formula.algebra.TaylorFunctions;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.Locale;

/**
 * One instruction of a postfix program, which can be applied to doubles, intervals, Taylor series and sums of powers.
 * Its arguments are a and b, with b = 0 for a function of one. A switch, such as abs, max or a table, is smooth on each
 * of its numbered branches, and takes the one whose domain holds a − b.
 *
 * @param table null unless the instruction looks one up
 * @param input null unless the instruction reads one, and its constant is then NaN
 */
public record Instruction(Operation operation, double constant, Interpolant table, PathInput input)
        implements Serializable {
    static Instruction of(Operation operation) {
        return new Instruction(operation, 0, null, null);
    }

    static Instruction of(double constant) {
        return new Instruction(Operation.CONSTANT, constant, null, null);
    }

    static Instruction of(Interpolant table) {
        return new Instruction(Operation.TABLE, 0, table, null);
    }

    static Instruction of(PathInput input) {
        return new Instruction(Operation.INPUT, Double.NaN, null, input);
    }

    String canonical() {
        return switch (operation) {
            case CONSTANT -> Double.toHexString(constant + 0.0);
            case TABLE -> "table:" + table.name();
            case INPUT -> input.savedName();
            default -> operation.name().toLowerCase(Locale.ROOT);
        };
    }

    double apply(double a, double b) {
        return table == null ? operation.apply(a, b) : table.at(a);
    }

    /** Whether it is constant on each branch. */
    public boolean isStepped() {
        return switch (operation) {
            case SIGN, STEP, FLOOR -> true;
            case TABLE -> table.isStepped();
            default -> false;
        };
    }

    int branch(double a, double b) {
        return switch (operation) {
            case TABLE -> table.pieceAt(a);
            case FLOOR -> (int) Math.floor(a);
            default -> a >= b ? 1 : 0;
        };
    }

    Interval domain(int branch) {
        return switch (operation) {
            case TABLE -> table.domain(branch);
            case FLOOR -> new Interval(branch, branch + 1.0);
            default -> Interval.between(0, branch == 1 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        };
    }

    TaylorSeries series(TaylorSeries a, TaylorSeries b, int branch) {
        return switch (operation) {
            case TABLE -> table.series(a, branch);
            case FLOOR -> a.constant(branch);
            default -> TaylorFunctions.apply(operation, a, b, branch == 1);
        };
    }

    /** Encloses the result, on whichever branches a switch may be. The series are of order 0. */
    Interval range(TaylorSeries a, TaylorSeries b) {
        Interval gap = a.minus(b).term(0);
        return switch (operation) {
            case TABLE -> table.range(gap);
            case FLOOR -> gap.map(Math::floor);
            case ABS -> gap.abs();
            case MIN, MAX ->
                new Interval(
                        operation.apply(a.term(0).lower(), b.term(0).lower()),
                        operation.apply(a.term(0).upper(), b.term(0).upper()));
            default ->
                series(a, b, branch(gap.upper(), 0))
                        .term(0)
                        .hull(series(a, b, branch(gap.lower(), 0)).term(0));
        };
    }

    /** The result as a sum of powers, which is undefined unless a switch keeps to one branch. */
    PowerSum powerSum(PowerSum a, PowerSum b) {
        if (operation != Operation.TABLE && operation != Operation.FLOOR) {
            return PowerFunctions.apply(operation, a, b);
        }
        Interval range = a.range();
        int branch = branch(range.middle(), 0);
        double rounding = PowerSum.CANCELLED * Math.abs(a.coefficient(0));
        if (!domain(branch).plus(new Interval(-rounding, rounding)).encloses(range)) {
            return PowerSum.UNDEFINED;
        }
        return table == null ? PowerSum.of(branch, 0) : table.powerSum(a, branch);
    }
}
