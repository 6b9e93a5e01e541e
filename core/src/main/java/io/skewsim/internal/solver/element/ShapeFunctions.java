package io.skewsim.internal.solver.element;

/**
 * The trial and test functions on one element. That of its lower node is number 0, and that of its upper node the last.
 */
interface ShapeFunctions {
    /**
     * Takes terms of the matrices' entries ∫v·p and ∫(v′·J − v·killing·p), for a test function v and the p and J of a
     * trial function.
     */
    interface Entries {
        void add(int test, int trial, double mass, double stiffness);
    }

    static ShapeFunctions on(Element element, FluxForm flux, Basis basis) {
        if (element.span().width() == 0) {
            return new MembraneShapes(element, basis.order);
        }
        return element.tip()
                .<ShapeFunctions>map(end -> new SingularEndShapes(element, end, flux, basis))
                .orElseGet(() -> new PolynomialShapes(element, flux, basis));
    }

    void assemble(Entries entries);

    /** The test functions at base + offset. Those of the two nodes add up to 1. */
    double[] testFunctions(double base, double offset);

    /** The density p that has these unknowns, or killing·p. */
    ElementDensity density(double[] unknowns, boolean timesKilling);
}
