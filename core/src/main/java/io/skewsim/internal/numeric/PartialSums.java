package io.skewsim.internal.numeric;

/** Running sums of a row of steps. */
public final class PartialSums {
    private PartialSums() {}

    /**
     * The sums s with s[i + 1] − s[i] = steps[i] and s[origin] = 0. They are added outward from the origin, so a large
     * step far away costs the sums near it no digits.
     */
    public static double[] about(int origin, double[] steps) {
        double[] sums = new double[steps.length + 1];
        for (int i = origin; i < steps.length; i++) {
            sums[i + 1] = sums[i] + steps[i];
        }
        for (int i = origin - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] - steps[i];
        }
        return sums;
    }
}
