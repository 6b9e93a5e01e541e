package io.skewsim.internal.solver.element;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The hierarchical basis of one order on [−1, 1], with a Gauss-Legendre rule. Function 0 is (1 − u)/2 and the last is
 * (1 + u)/2. Function k between them is the integral from −1 of the Legendre polynomial Pₖ, which is 0 at both ends.
 */
public final class Basis {
    private static final Map<Integer, Basis> BY_ORDER = new ConcurrentHashMap<>();

    final int order;
    public final double[] points;
    final double[] weights;

    /** This table and the next two are indexed by Gauss point, then by function. */
    final double[][] values;

    final double[][] slopes;
    final double[][] legendre;

    public static Basis of(int order) {
        return BY_ORDER.computeIfAbsent(order, Basis::new);
    }

    private Basis(int order) {
        this.order = order;
        int count = order + 5;
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(count);
        points = new double[count];
        weights = new double[count];
        Arrays.setAll(points, rule::getPoint);
        Arrays.setAll(weights, rule::getWeight);
        values = Arrays.stream(points).mapToObj(this::valuesAt).toArray(double[][]::new);
        legendre = Arrays.stream(points).mapToObj(u -> legendre(u, count)).toArray(double[][]::new);
        slopes = new double[count][];
        for (int q = 0; q < count; q++) {
            slopes[q] = Arrays.copyOf(legendre[q], order + 1);
            slopes[q][0] = -0.5;
            slopes[q][order] = 0.5;
        }
    }

    double[] valuesAt(double u) {
        double[] shapes = Arrays.copyOf(integratedLegendre(u, order), order + 1);
        shapes[0] = (1 - u) / 2;
        shapes[order] = (1 + u) / 2;
        return shapes;
    }

    /** P₀ to P_(count−1). */
    public static double[] legendre(double u, int count) {
        double[] p = new double[count];
        for (int k = 0; k < count; k++) {
            p[k] = k == 0 ? 1 : k == 1 ? u : ((2 * k - 1) * u * p[k - 1] - (k - 1) * p[k - 2]) / k;
        }
        return p;
    }

    /** The integrals of P₀ to P_(count−1) from −1 to u. */
    static double[] integratedLegendre(double u, int count) {
        double[] p = legendre(u, count + 1);
        double[] integrals = new double[count];
        Arrays.setAll(integrals, k -> k == 0 ? 1 + u : (p[k + 1] - p[k - 1]) / (2 * k + 1));
        return integrals;
    }
}
