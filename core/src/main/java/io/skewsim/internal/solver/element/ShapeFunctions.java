package io.skewsim.internal.solver.element;

/** The functions on one element, numbered from its lower node, 0, to its upper node, the order. */
interface ShapeFunctions {
    /** Takes a share of ∫ test·p and of ∫ (test′·J − test·killing·p), for a test function and the p and J of a trial function. */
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

    /** The density that has these unknowns, or that of its deaths. */
    ElementDensity density(double[] unknowns, boolean timesKilling);
}
