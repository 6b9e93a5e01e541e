package io.skewsim.internal.numeric;

/** Choices without a branch. HotSpot compiles a conditional on doubles to a jump, and a coin toss cannot be predicted. */
public final class Branchless {
    private Branchless() {}

    /** 1 if the sign bit is set, else 0. */
    public static int oneIfNegative(double test) {
        return (int) (Double.doubleToRawLongBits(test) >>> 63);
    }

    public static double ifNegative(double test, double then, double otherwise) {
        long mask = Double.doubleToRawLongBits(test) >> 63;
        return Double.longBitsToDouble(
                (Double.doubleToRawLongBits(then) & mask) | (Double.doubleToRawLongBits(otherwise) & ~mask));
    }
}
