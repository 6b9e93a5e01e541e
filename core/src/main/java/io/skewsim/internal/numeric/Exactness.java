package io.skewsim.internal.numeric;

import io.skewsim.SamplingException;

/** What "exact" means in double precision. */
public final class Exactness {
    /**
     * The most by which the weight of a move may err, as a share of it. A model for which rounding would pass this is
     * refused, and a sampler that sees one of its bounds off by more stops.
     */
    public static final double TOLERANCE = 1e-6;

    /** An error that is not worth any work to remove. */
    public static final double HARMLESS = TOLERANCE / 1000;

    /** A potential of this size is rounded by 1e-7, and a log weight is a sum of a few. */
    public static final double LARGEST_POTENTIAL = 1e9;

    private Exactness() {}

    /**
     * Returns a value that a sampler relies on being within bounds, and stops the run if it is outside them by more
     * than the tolerance times the larger of {@code scale} and the upper bound.
     */
    public static double checked(double value, double lower, double upper, double scale) {
        double slack = TOLERANCE * Math.max(scale, upper);
        if (!(value >= lower - slack && value <= upper + slack)) {
            throw new SamplingException("a weight of " + value + " left its bounds [" + lower + ", " + upper
                    + "]; please report the model");
        }
        return value;
    }
}
