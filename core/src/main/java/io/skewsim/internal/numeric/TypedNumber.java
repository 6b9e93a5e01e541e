package io.skewsim.internal.numeric;

/**
 * Recovers the decimal that a user typed from a point that a search has found. Bisection locates the kink of
 * {@code abs(3*x - 0.9)} only to within a few doubles of 0.3, and rounding to 14 digits gives 0.3 itself.
 */
public final class TypedNumber {
    private static final int DIGITS = 14;

    private TypedNumber() {}

    /** The finite number {@code found}, rounded to 14 significant digits. */
    public static double nearest(double found) {
        return nearest(found, DIGITS);
    }

    /** The finite number {@code found}, rounded to so many significant digits. */
    public static double nearest(double found, int digits) {
        return Double.parseDouble(NumberText.show(found, digits));
    }

    /** {@link #nearest(double)} if that moves the number by at most {@code tolerance}, and otherwise the number itself. */
    public static double within(double found, double tolerance) {
        double typed = nearest(found);
        return Math.abs(typed - found) <= tolerance ? typed : found;
    }
}
