package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Side;

/**
 * Euler's step beyond the working range, from the formulas. A coefficient that is infinite at an end throws a path
 * further than any range holds.
 *
 * @param edge where the cells end, in x
 * @param origin that edge, in g
 * @param slope the slope of g there
 */
record OutOfRangeStep(Equation equation, Side side, double edge, double origin, double slope)
        implements EulerExtension {
    /** Whether an infinite coefficient can throw paths out of the range on this side, with no wall or interface beyond the cells. */
    static boolean isNeeded(Mesh mesh, Side side) {
        int layer = mesh.cells()
                .get(side.pick(0, mesh.cells().size() - 1))
                .coefficients()
                .layer();
        return mesh.end(side) instanceof Junction.OutOfReach
                && Double.isInfinite(mesh.equation().leftOf(layer + side.index()))
                && mesh.singularEnds().stream().anyMatch(end -> SingularEndStep.isInfinite(end.tip()));
    }

    @Override
    public double barrier() {
        return side.sign() * Double.MAX_VALUE;
    }

    @Override
    public double advance(double from, double dt, double dw) {
        double x = toX(from);
        LayerFormulas.Values values = LayerFormulas.around(
                        equation, side.pick(0, equation.interfaces().size()), x)
                .at(x, 1);
        return from + slope * (values.itoDrift() * dt + values.sigma() * dw);
    }

    @Override
    public double toX(double g) {
        return edge + (g - origin) / slope;
    }
}
