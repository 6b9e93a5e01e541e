package io.skewsim.internal.solver.element;

/** The density on one element. A point beyond the element counts as its nearer end. */
public interface ElementDensity {
    double density(double x);

    double massBelow(double x);

    double mass();

    /** The mass from a point over a width, as points that integrate smooth functions as it does. */
    void forEachPoint(double from, double width, LiveMeasure.PointSink sink);

    /** Bounds ∫|p|. */
    double absoluteMass();

    boolean goesBelowZero();

    /** The most probability between two neighbouring doubles that a run's bins may end on. */
    double massPerUlp();

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
