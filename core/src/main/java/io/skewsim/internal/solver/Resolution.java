package io.skewsim.internal.solver;

import io.skewsim.internal.compile.mesh.Mesh;
import java.util.List;

/**
 * How finely, and how far into the tails, one solution is made. Each resolution is finer and wider than the last, so
 * that the difference between two holds every source of error. Far tails vary fast, so they take more steps.
 *
 * @param cut the probability that the range may leave out
 * @param survivors the share of paths that may be left alive where the solution would otherwise never end. It is far
 *     above the cut, since the survivors that carry a mean lie in the tails of their own law, which the range must
 *     still hold
 * @param order the polynomial degree of the elements
 * @param steps the number of time steps in a stage
 * @param tolerance how far a stage may differ, in any probability, from a coarser solution of it
 */
record Resolution(double cut, double survivors, int order, int steps, double tolerance) {
    static final Resolution COARSE = new Resolution(1e-15, 1e-10, 11, 14, 1e-8);

    /** Its range is that of the exact samplers. */
    static final Resolution STANDARD = new Resolution(Mesh.NEGLIGIBLE, 1e-15, 12, 18, 5e-9);

    /** These follow in turn, while a mean still depends on the range. */
    static final List<Resolution> WIDER = List.of(
            new Resolution(1e-40, 1e-25, 13, 28, 5e-9),
            new Resolution(1e-80, 1e-45, 14, 48, 5e-9),
            new Resolution(1e-160, 1e-80, 15, 88, 5e-9));
}
