package io.skewsim.internal.formula.algebra;

import io.skewsim.internal.numeric.ErrorFunction;
import org.hipparchus.util.FastMath;

/** What an instruction of a formula does. */
public enum Operation {
    CONSTANT(Kind.SYMBOL, 0),
    X(Kind.SYMBOL, 0),
    INPUT(Kind.SYMBOL, 0),
    ADD(Kind.SYMBOL, 2),
    SUBTRACT(Kind.SYMBOL, 2),
    MULTIPLY(Kind.SYMBOL, 2),
    DIVIDE(Kind.SYMBOL, 2),
    NEGATE(Kind.SYMBOL, 1),
    /** b if the condition a holds, and else 0 whatever b is. */
    GATE(Kind.SYMBOL, 2),
    POW(Kind.SMOOTH, 2),
    SQRT,
    CBRT,
    EXP,
    EXPM1,
    LOG,
    LOG1P,
    LOG2,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    ERF,
    ERFC,
    ABS(Kind.SWITCH, 1),
    SIGN(Kind.SWITCH, 1),
    STEP(Kind.SWITCH, 1),
    MIN(Kind.SWITCH, 2),
    MAX(Kind.SWITCH, 2),
    FLOOR(Kind.SWITCH, 1),
    TABLE(Kind.SWITCH, 1);

    private enum Kind {
        SYMBOL,
        SMOOTH,
        SWITCH
    }

    public final int arity;
    private final Kind kind;

    /** A smooth function of one argument. */
    Operation() {
        this(Kind.SMOOTH, 1);
    }

    Operation(Kind kind, int arity) {
        this.kind = kind;
        this.arity = arity;
    }

    /** Whether users call it by its name. */
    public boolean isFunction() {
        return kind != Kind.SYMBOL && this != TABLE;
    }

    /** Whether it has branches, on each of which it is smooth. */
    public boolean isSwitch() {
        return kind == Kind.SWITCH;
    }

    public double apply(double a, double b) {
        return switch (this) {
            case CONSTANT, X, INPUT, TABLE ->
                throw new IllegalStateException(name() + " is no function of a and b alone");
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case GATE -> a == 0 ? 0 : a * b;
            case POW -> b == 2 ? a * a : StrictMath.pow(a, b);
            case SQRT -> Math.sqrt(a);
            case CBRT -> StrictMath.cbrt(a);
            case EXP -> StrictMath.exp(a);
            case EXPM1 -> StrictMath.expm1(a);
            case LOG -> StrictMath.log(a);
            case LOG1P -> StrictMath.log1p(a);
            case LOG2 -> StrictMath.log(a) / StrictMath.log(2);
            case LOG10 -> StrictMath.log10(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case ASINH -> FastMath.asinh(a);
            case ACOSH -> FastMath.acosh(a);
            case ATANH -> FastMath.atanh(a);
            case ERF -> ErrorFunction.erf(a);
            case ERFC -> ErrorFunction.erfc(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case STEP -> a >= 0 ? 1 : a < 0 ? 0 : Double.NaN;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case FLOOR -> Math.floor(a);
        };
    }
}
