package io.skewsim.internal.formula.algebra;

import io.skewsim.internal.numeric.Interval;

/** The elementary functions of a {@link TaylorSeries}, each by the recurrence of its differential equation. */
public final class TaylorFunctions {
    private TaylorFunctions() {}

    /** A switch follows the branch on which a ≥ b if {@code upperBranch}, and the other one if not. */
    public static TaylorSeries apply(Operation operation, TaylorSeries a, TaylorSeries b, boolean upperBranch) {
        return switch (operation) {
            case CONSTANT, X, INPUT, TABLE, FLOOR -> throw new IllegalStateException(operation + " has no recurrence");
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.times(-1);
            case GATE -> a.term(0).isZero() ? a : a.times(b);
            case POW -> power(a, b);
            case SQRT -> a.sqrt();
            case CBRT -> realPower(a, 1.0 / 3, image(operation, a));
            case EXP -> exp(a);
            case EXPM1 -> exp(a).startingWith(image(operation, a));
            case LOG -> a.compose(image(operation, a), reciprocal(a));
            case LOG1P -> a.compose(image(operation, a), reciprocal(a.plus(1)));
            case LOG2 -> a.compose(image(operation, a), reciprocal(a.times(StrictMath.log(2))));
            case LOG10 -> a.compose(image(operation, a), reciprocal(a.times(StrictMath.log(10))));
            case SIN -> oscillation(a, sine(a.term(0)), cosine(a.term(0)), -1);
            case COS -> oscillation(a, cosine(a.term(0)), sine(a.term(0)).times(-1), -1);
            case SINH -> oscillation(a, image(Operation.SINH, a), cosh(a), 1);
            case COSH -> oscillation(a, cosh(a), image(Operation.SINH, a), 1);
            case TAN -> apply(Operation.SIN, a, b, true).over(apply(Operation.COS, a, b, true));
            case TANH -> tanh(a);
            case ASIN ->
                a.compose(image(operation, a), reciprocal(oneMinusSquare(a).sqrt()));
            case ACOS ->
                a.compose(
                        image(operation, a), reciprocal(oneMinusSquare(a).sqrt().times(-1)));
            case ATAN -> a.compose(image(operation, a), reciprocal(square(a).plus(1)));
            case ASINH ->
                a.compose(image(operation, a), reciprocal(square(a).plus(1).sqrt()));
            case ACOSH ->
                a.compose(image(operation, a), reciprocal(square(a).plus(-1).sqrt()));
            case ATANH -> a.compose(image(operation, a), reciprocal(oneMinusSquare(a)));
            case ERF -> a.compose(image(operation, a), gaussian(a));
            case ERFC -> a.compose(image(operation, a), gaussian(a).times(-1));
            case ABS -> upperBranch ? a : a.times(-1);
            case SIGN -> a.constant(upperBranch ? 1 : -1);
            case STEP -> a.constant(upperBranch ? 1 : 0);
            case MIN -> upperBranch ? b : a;
            case MAX -> upperBranch ? a : b;
        };
    }

    private static Interval image(Operation monotone, TaylorSeries a) {
        return a.term(0).map(value -> monotone.apply(value, 0));
    }

    private static TaylorSeries reciprocal(TaylorSeries a) {
        return a.constant(1).over(a);
    }

    private static TaylorSeries square(TaylorSeries a) {
        return a.times(a).startingWith(a.term(0).abs().map(value -> value * value));
    }

    private static TaylorSeries oneMinusSquare(TaylorSeries a) {
        return square(a).times(-1).plus(1);
    }

    private static TaylorSeries gaussian(TaylorSeries a) {
        return exp(square(a).times(-1)).times(2 / Math.sqrt(Math.PI));
    }

    private static TaylorSeries exp(TaylorSeries a) {
        TaylorSeries f = a.startingWith(image(Operation.EXP, a));
        for (int k = 1; k <= a.order(); k++) {
            f.terms[k] = a.chainTerm(f, k);
        }
        return f;
    }

    private static TaylorSeries power(TaylorSeries base, TaylorSeries exponent) {
        if (!exponent.isConstant()) {
            return exp(exponent.times(apply(Operation.LOG, base, base, true)));
        }
        double p = exponent.term(0).lower();
        if (p != Math.rint(p) || Math.abs(p) > 1024) {
            return realPower(base, p, base.term(0).map(value -> StrictMath.pow(value, p)));
        }
        TaylorSeries result = base.constant(1);
        TaylorSeries factor = base;
        for (int bits = (int) Math.abs(p); bits > 0; bits >>= 1) {
            result = bits % 2 == 1 ? result.times(factor) : result;
            factor = bits > 1 ? square(factor) : factor;
        }
        return p < 0 ? reciprocal(result) : result;
    }

    /** f = a^p, given its enclosure, by the recurrence from a·f′ = p·f·a′. */
    static TaylorSeries realPower(TaylorSeries a, double p, Interval value) {
        if (a.isConstant()) {
            return a.startingWith(value);
        }
        TaylorSeries f = a.startingWith(value);
        for (int k = 1; k <= a.order(); k++) {
            Interval sum = Interval.ZERO;
            for (int j = 1; j <= k; j++) {
                sum = sum.plus(a.term(j).over(a.term(0)).times(f.term(k - j)).times((p * j - (k - j)) / k));
            }
            f.terms[k] = sum;
        }
        return f;
    }

    /** The solution of f″ = sign·f with the given value and slope. */
    private static TaylorSeries oscillation(TaylorSeries a, Interval value, Interval slope, int sign) {
        TaylorSeries f = a.startingWith(value);
        TaylorSeries g = a.startingWith(slope);
        for (int k = 1; k <= a.order(); k++) {
            f.terms[k] = a.chainTerm(g, k);
            g.terms[k] = a.chainTerm(f, k).times(sign);
        }
        return f;
    }

    /** f′ = g and g′ = −2fg, with g = sech² enclosed directly because 1 − f² cancels. */
    private static TaylorSeries tanh(TaylorSeries a) {
        TaylorSeries f = a.startingWith(image(Operation.TANH, a));
        TaylorSeries g = a.startingWith(cosh(a).map(value -> 1 / value / value));
        for (int k = 1; k <= a.order(); k++) {
            f.terms[k] = a.chainTerm(g, k);
            g.terms[k] = a.chainTerm(f.times(g), k).times(-2);
        }
        return f;
    }

    private static Interval cosh(TaylorSeries a) {
        return a.term(0).abs().map(StrictMath::cosh);
    }

    private static Interval sine(Interval a) {
        return withExtremes(a.map(StrictMath::sin), a, Math.PI / 2);
    }

    private static Interval cosine(Interval a) {
        return withExtremes(a.map(StrictMath::cos), a, 0);
    }

    private static Interval withExtremes(Interval atEnds, Interval angle, double peak) {
        return new Interval(
                passes(angle, peak + Math.PI) ? -1 : atEnds.lower(), passes(angle, peak) ? 1 : atEnds.upper());
    }

    private static boolean passes(Interval angle, double phase) {
        return Math.floor((angle.upper() - phase) / (2 * Math.PI))
                > Math.floor((angle.lower() - phase) / (2 * Math.PI));
    }
}
