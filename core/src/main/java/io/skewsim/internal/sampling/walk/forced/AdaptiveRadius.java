package io.skewsim.internal.sampling.walk.forced;

/**
 * The radius of the next move under a forcing. Any radius is exact, so it is steered by the load of the last move. The
 * load measures the work that loose bounds waste, and is 1 where that about equals the work of the move. It grows as
 * about the fourth power of the radius.
 */
final class AdaptiveRadius {
    /** A path seldom goes this many standard deviations in the time that is left, so no larger radius is of use. */
    static final double DEVIATIONS = 4;

    /** A load of 1 is this bound on the log weight, or this many needless rings within the time limit. */
    private static final double RISE = 0.35;

    private static final double RINGS = 2;

    /** A move with a greater load is bounded again, with a smaller radius. */
    private static final double MOST_LOAD = 3;

    private static final double LEAST_FACTOR = 0.25;
    private static final double MOST_FACTOR = 1.5;

    private double size;

    void forget() {
        size = Double.POSITIVE_INFINITY;
    }

    /** Returns the radius to try, given the largest that is of use. */
    double upTo(double most) {
        return Math.min(size, most);
    }

    /**
     * Adjusts the radius after one was tried, and returns whether that one will do. {@code rise} bounds its log weight,
     * and {@code rings} estimates its needless rings.
     */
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
