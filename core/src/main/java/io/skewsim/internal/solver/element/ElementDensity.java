package io.skewsim.internal.solver.element;

/** The density on one element. A point beyond the element counts as its nearer end. */
public interface ElementDensity {
    double density(double x);

    double massBelow(double x);

    double mass();

    /**
     * Gives a quadrature rule for the mass in [from, from + width]: point masses that integrate smooth functions as it
     * does.
     */
    void forEachPoint(double from, double width, LiveMeasure.PointSink sink);

    /** An upper bound on ∫|p|. */
    double absoluteMass();

    boolean goesBelowZero();

    /** About the mass between two neighbouring doubles, where a run's bins may have an edge. */
    double massPerUlp();

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
