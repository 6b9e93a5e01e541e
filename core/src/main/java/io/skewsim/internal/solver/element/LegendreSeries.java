package io.skewsim.internal.solver.element;

import java.util.Arrays;

/** A density on an element as a sum of Legendre polynomials. */
public final class LegendreSeries implements ElementDensity {
    private final Element element;
    private final Basis basis;
    private final double[] series;

    public LegendreSeries(Element element, Basis basis, double[] series) {
        this.element = element;
        this.basis = basis;
        this.series = series;
    }

    @Override
    public double density(double x) {
        return density(x, 0);
    }

    private double density(double base, double offset) {
        return ElementDensity.dot(series, Basis.legendre(element.local(base, offset), series.length));
    }

    @Override
    public double massBelow(double x) {
        return element.span().width()
                / 2
                * ElementDensity.dot(series, Basis.integratedLegendre(element.local(x, 0), series.length));
    }

    @Override
    public double mass() {
        return series[0] * element.span().width();
    }

    @Override
    public void forEachPoint(double from, double width, LiveMeasure.PointSink sink) {
        for (int q = 0; width > 0 && q < basis.points.length; q++) {
            double offset = width / 2 * (1 + basis.points[q]);
            sink.accept(from, offset, width / 2 * basis.weights[q] * density(from, offset));
        }
    }

    @Override
    public double absoluteMass() {
        return Arrays.stream(series).map(Math::abs).sum() * element.span().width();
    }

    @Override
    public boolean goesBelowZero() {
        return Arrays.stream(basis.legendre).anyMatch(atPoint -> ElementDensity.dot(series, atPoint) < 0);
    }

    @Override
    public double massPerUlp() {
        return Math.abs(series[0]) * Math.ulp(element.span().magnitude());
    }
}
