package io.skewsim.internal.formula;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.hipparchus.util.FastMath;

/** One step of a formula in postfix order. */
enum Operation {
    CONSTANT(0),
    X(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    POW(2),
    SQRT(1),
    CBRT(1),
    EXP(1),
    EXPM1(1),
    LOG(1),
    LOG1P(1),
    LOG2(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    ERF(1),
    ERFC(1),
    ABS(1),
    SIGN(1),
    STEP(1),
    MIN(2),
    MAX(2);

    final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    /** Whether users call it by its name. */
    boolean isFunction() {
        return compareTo(POW) >= 0;
    }

    /** Whether it changes branch where a − b changes sign; b is 0 for a function of one argument. */
    boolean isSwitch() {
        return compareTo(ABS) >= 0;
    }

    double apply(double a, double b) {
        return switch (this) {
            case CONSTANT, X -> throw new IllegalStateException(name() + " takes no argument");
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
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
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case STEP -> a >= 0 ? 1 : a < 0 ? 0 : Double.NaN;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
        };
    }
}
