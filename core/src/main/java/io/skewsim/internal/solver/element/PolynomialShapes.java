package io.skewsim.internal.solver.element;

import java.util.Arrays;

/**
 * An ordinary element: u and the test functions are the polynomials of a {@link Basis}, and the integrals of the {@link
 * GalerkinSystem weak form} are taken by its Gauss rule.
 */
final class PolynomialShapes implements ShapeFunctions {
    private final Element element;
    private final FluxForm flux;
    private final Basis basis;
    private final double radius;

    /** σ² at the Gauss points. */
    private final double[] variances;

    /**
     * The factor on each trial function: 1, but for those of the nodes, which carry a {@link NodeCondition}'s jump in
     * u.
     */
    private final double[] trialScales;

    PolynomialShapes(Element element, FluxForm flux, Basis basis) {
        this.element = element;
        this.flux = flux;
        this.basis = basis;
        radius = element.span().width() / 2;
        variances = new double[basis.points.length];
        Arrays.setAll(variances, q -> flux.variance(element.layer(), x(q)));
        trialScales = new double[basis.order + 1];
        Arrays.fill(trialScales, 1);
        trialScales[0] = element.below().scaleAbove();
        trialScales[basis.order] = element.above().scaleBelow();
    }

    private double x(int point) {
        return element.span().lower() + radius * (1 + basis.points[point]);
    }

    @Override
    public void assemble(Entries entries) {
        for (int q = 0; q < basis.points.length; q++) {
            double omega = flux.densityFactor(variances[q]);
            double transport = omega * flux.drift(element.layer(), x(q));
            double killing = flux.killing(element.layer(), x(q));
            double conductance = flux.conductance(variances[q]) / (2 * radius);
            for (int j = 0; j <= basis.order; j++) {
                double weight = basis.weights[q] * trialScales[j];
                double density = weight * omega * radius * basis.values[q][j];
                double flow = weight * (transport * basis.values[q][j] - conductance * basis.slopes[q][j]);
                for (int i = 0; i <= basis.order; i++) {
                    entries.add(
                            i,
                            j,
                            density * basis.values[q][i],
                            flow * basis.slopes[q][i] - killing * density * basis.values[q][i]);
                }
            }
        }
    }

    @Override
    public double[] testFunctions(double base, double offset) {
        return basis.valuesAt(element.local(base, offset));
    }

    @Override
    public ElementDensity density(double[] unknowns, boolean timesKilling) {
        double[] scaled = new double[unknowns.length];
        Arrays.setAll(scaled, j -> trialScales[j] * unknowns[j]);
        double[] series = new double[basis.points.length];
        for (int q = 0; q < series.length; q++) {
            double density = flux.densityFactor(variances[q])
                    * ElementDensity.dot(scaled, basis.values[q])
                    * (timesKilling ? flux.killing(element.layer(), x(q)) : 1);
            for (int k = 0; k < series.length; k++) {
                series[k] += (k + 0.5) * basis.weights[q] * density * basis.legendre[q][k];
            }
        }
        return new LegendreSeries(element, basis, series);
    }
}
