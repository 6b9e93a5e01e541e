package io.skewsim.internal.solver.element;

/**
 * The element of no width between the two faces of a membrane. It holds no mass, and carries the flux J = k₋U₋ − k₊U₊,
 * where U is the value at a face's node and k its {@link NodeCondition#outflow}.
 */
record MembraneShapes(Element element, int order) implements ShapeFunctions, ElementDensity {
    @Override
    public void assemble(Entries entries) {
        for (int trial : new int[] {0, order}) {
            double upward =
                    trial == 0 ? element.below().outflow() : -element.above().outflow();
            entries.add(0, trial, 0, -upward);
            entries.add(order, trial, 0, upward);
        }
        for (int spare = 1; spare < order; spare++) {
            entries.add(spare, spare, 1, 0); // du/dt = 0 keeps an unused unknown at 0
        }
    }

    @Override
    public double[] testFunctions(double base, double offset) {
        throw new IllegalStateException("no mass lies within a membrane");
    }

    @Override
    public ElementDensity density(double[] unknowns, boolean timesKilling) {
        return this;
    }

    @Override
    public double density(double x) {
        return 0;
    }

    @Override
    public double massBelow(double x) {
        return 0;
    }

    @Override
    public double mass() {
        return 0;
    }

    @Override
    public void forEachPoint(double from, double width, LiveMeasure.PointSink sink) {}

    @Override
    public double absoluteMass() {
        return 0;
    }

    @Override
    public boolean goesBelowZero() {
        return false;
    }

    @Override
    public double massPerUlp() {
        return 0;
    }
}
