package io.skewsim.internal.verify.solver;

/** The functions on one element, numbered from its lower node, 0, to its upper node, the order. */
interface Shapes {
    /** Takes a share of ∫ test·p and of ∫ (test′·J − test·killing·p), for a test function and the p and J of a trial function. */
    interface Entries {
        void add(int test, int trial, double mass, double stiffness);
    }

    static Shapes on(Element element, Flux flux, Basis basis) {
        if (element.span().width() == 0) {
            return new MembraneShapes(element, basis.order);
        }
        return element.tip()
                .<Shapes>map(end -> new TipShapes(element, end, flux, basis))
                .orElseGet(() -> new PlainShapes(element, flux, basis));
    }

    void assemble(Entries entries);

    /** The test functions at base + offset. Those of the two nodes add up to 1. */
    double[] tests(double base, double offset);

    /** The density that has these unknowns, or that of its deaths. */
    Profile profile(double[] unknowns, boolean timesKilling);
}
