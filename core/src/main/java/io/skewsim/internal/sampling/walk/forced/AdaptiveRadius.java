package io.skewsim.internal.sampling.walk.forced;

/**
 * The size of the next move under a forcing. Any size is exact, so it is steered by the last one's load, which is 1 where the
 * bounds cost about as much as the moves, and grows as about the fourth power of the size.
 */
final class AdaptiveRadius {
    /** No radius is of use beyond this many standard deviations. */
    static final double DEVIATIONS = 4;

    /** A load of 1 is a log weight of up to this, or this many idle rings in the time limit. */
    private static final double RISE = 0.35;

    private static final double RINGS = 2;

    /** A move with more is designed again. */
    private static final double MOST_LOAD = 3;

    private static final double LEAST_FACTOR = 0.25;
    private static final double MOST_FACTOR = 1.5;

    private double size;

    void forget() {
        size = Double.POSITIVE_INFINITY;
    }

    /** No more than is of use. */
    double upTo(double most) {
        return Math.min(size, most);
    }

    /** Whether a design of this size will do, given its bounds on the log weight and on the rings that it wastes. */
    boolean suits(double tried, double rise, double rings) {
        double load = Math.max(rise / RISE, rings / RINGS);
        double factor = load >= 0
                ? Math.min(MOST_FACTOR, Math.max(LEAST_FACTOR, 1 / Math.sqrt(Math.sqrt(load))))
                : LEAST_FACTOR;
        if (factor < 1 || tried == size) {
            size = tried * factor;
        }
        return load <= MOST_LOAD;
    }
}
