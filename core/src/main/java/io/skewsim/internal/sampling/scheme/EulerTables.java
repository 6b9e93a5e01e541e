package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.mesh.CellBoundary;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Attempt;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The coefficients of one epoch for Euler's steps on g(X), where g is piecewise linear and its slope changes by (1−β)/(1+β) at each
 * interface. Under a forcing they are those of its frozen equation, with a further cubic for each term of the drift that varies.
 */
final class EulerTables implements Serializable {
    private static final long serialVersionUID = 1;

    /** Cubics on an eighth of a cell err by about 1e-8, far below the scheme's bias, and cost little. */
    private static final int PARTS = 8;

    private static final int TERMS = 4;
    private static final Polynomials.Chebyshev CUBIC = new Polynomials.Chebyshev(TERMS);

    /** The slopes of g must stay within this factor of 1 for g to keep seven digits of x. */
    private static final double STEEPEST = 1e9;

    final SchemeBoundaries ends;

    /** Null if nothing varies within the epoch. */
    final EulerForcing forcing;

    /** By {@link Side#index}; null where the cells reach the end. */
    private final EulerExtension[] extensions = new EulerExtension[2];

    private final boolean isExtended;
    private final double[] xEdges;
    private final double[] edges;
    private final GuideTable xLocator;
    private final GuideTable locator;

    /** For each part: its centre and inverse radius in g, and the cubics for g′b, for g′σ and for each term. */
    private final double[] cubics;

    private final int stride;

    static Attempt<EulerTables> of(Epoch epoch, StartLaw start, double steps) {
        Mesh mesh = epoch.mesh();
        List<Cell> cells = mesh.cells();
        double[] slopes = new double[cells.size()];
        for (int i = 0; i < cells.size(); i++) {
            double skewness = i == 0 || cells.get(i).sharesFormulasWith(cells.get(i - 1))
                    ? 0
                    : CellBoundary.between(mesh.equation(), cells.get(i - 1), cells.get(i))
                            .inX();
            slopes[i] = i == 0 ? 1 : slopes[i - 1] * (1 - skewness) / (1 + skewness);
            if (!(slopes[i] > 1 / STEEPEST && slopes[i] < STEEPEST)) {
                return Attempt.declined("its map is singular, by a beta of 1 or -1 or by too many of one sign");
            }
        }
        return SchemeBoundaries.of(mesh.junctions(), steps).map(ends -> new EulerTables(epoch, start, ends, slopes));
    }

    private EulerTables(Epoch epoch, StartLaw start, SchemeBoundaries ends, double[] slopes) {
        this.ends = ends;
        Mesh mesh = epoch.mesh();
        forcing = epoch.unitForcing().map(EulerForcing::new).orElse(null);
        stride = 2 + TERMS * (2 + (forcing == null ? 0 : forcing.terms()));
        List<Cell> cells = mesh.cells();
        int count = PARTS * cells.size();
        xEdges = new double[count + 1];
        xEdges[count] = cells.get(cells.size() - 1).span().upper();
        for (int i = 0; i < cells.size(); i++) {
            for (int part = 0; part < PARTS; part++) {
                xEdges[PARTS * i + part] =
                        cells.get(i).span().lower() + cells.get(i).span().width() * part / PARTS;
            }
        }
        edges = new double[count + 1];
        cubics = new double[stride * count];
        xLocator = new GuideTable(Arrays.copyOfRange(xEdges, 1, count));
        int origin = xLocator.rank(start.origin());
        for (int i = origin; i < count; i++) {
            edges[i + 1] = edges[i] + slopes[i / PARTS] * (xEdges[i + 1] - xEdges[i]);
        }
        for (int i = origin - 1; i >= 0; i--) {
            edges[i] = edges[i + 1] - slopes[i / PARTS] * (xEdges[i + 1] - xEdges[i]);
        }
        for (int i = 0; i < count; i++) {
            tabulate(i, cells.get(i / PARTS), slopes[i / PARTS]);
        }
        locator = new GuideTable(Arrays.copyOfRange(edges, 1, count));
        for (Side side : Side.BOTH) {
            double slope = slopes[side.pick(0, cells.size() - 1)];
            double x = mesh.end(side).x();
            if (mesh.end(side) instanceof Junction.Singular end) {
                extensions[side.index()] = new SingularEndStep(end, toG(x), slope);
            } else if (OutOfRangeStep.isNeeded(mesh, side)) {
                extensions[side.index()] =
                        new OutOfRangeStep(mesh.equation(), side, x, edges[side.pick(0, count)], slope);
            }
        }
        isExtended = extensions[0] != null || extensions[1] != null;
    }

    private void tabulate(int part, Cell cell, double slope) {
        Interval span = new Interval(xEdges[part], xEdges[part + 1]);
        double[] nodes = Arrays.stream(CUBIC.nodes())
                .map(u -> span.middle() + u * span.width() / 2)
                .toArray();
        List<LayerFormulas.Values> values =
                Arrays.stream(nodes).mapToObj(cell::at).toList();
        cubics[stride * part] = (edges[part] + edges[part + 1]) / 2;
        cubics[stride * part + 1] = 2 / (edges[part + 1] - edges[part]);
        for (int k = 0; 2 + TERMS * k < stride; k++) {
            int term = k - 2;
            DoubleStream atNodes = term < 0
                    ? values.stream().mapToDouble(k == 0 ? LayerFormulas.Values::itoDrift : LayerFormulas.Values::sigma)
                    : Arrays.stream(nodes)
                            .map(x -> forcing.space(term, cell.coefficients().layer(), x));
            double[] cubic = CUBIC.fit(atNodes.map(value -> slope * value).toArray(), 0);
            System.arraycopy(cubic, 0, cubics, stride * part + 2 + TERMS * k, cubic.length);
        }
    }

    double barrier(Side side) {
        EulerExtension extension = extensions[side.index()];
        return extension == null ? edges[side.pick(0, edges.length - 1)] : extension.barrier();
    }

    /** The extension that serves a position, or null if that is among the cells. */
    private EulerExtension extensionAt(double g) {
        return g < edges[0]
                ? extensions[Side.LOWER.index()]
                : g > edges[edges.length - 1] ? extensions[Side.UPPER.index()] : null;
    }

    double toX(double g) {
        EulerExtension extension = extensionAt(g);
        return extension == null ? map(g, locator, edges, xEdges) : extension.toX(g);
    }

    double toG(double x) {
        return map(x, xLocator, xEdges, edges);
    }

    private static double map(double value, GuideTable locator, double[] from, double[] to) {
        int i = locator.rank(value);
        return to[i] + (value - from[i]) / (from[i + 1] - from[i]) * (to[i + 1] - to[i]);
    }

    /** Takes one step in g. For each term of a forcing, {@code pushes} has the step times its weight less that in the frozen equation. */
    double advance(double from, double dt, double dw, double[] pushes) {
        EulerExtension extension = isExtended ? extensionAt(from) : null;
        if (extension != null) {
            return extension.advance(from, dt, dw) + (pushes.length == 0 ? 0 : pushBeyondTheCells(from, pushes));
        }
        double[] c = cubics;
        int at = stride * locator.rank(from);
        double u = (from - c[at]) * c[at + 1];
        double low = (c[at + 2] * dt + c[at + 6] * dw) + (c[at + 3] * dt + c[at + 7] * dw) * u;
        double high = (c[at + 4] * dt + c[at + 8] * dw) + (c[at + 5] * dt + c[at + 9] * dw) * u;
        for (int term = 0; term < pushes.length; term++) {
            int k = at + 2 + TERMS * (2 + term);
            low += pushes[term] * (c[k] + c[k + 1] * u);
            high += pushes[term] * (c[k + 2] + c[k + 3] * u);
        }
        return (from + low) + u * u * high;
    }

    private double pushBeyondTheCells(double g, double[] pushes) {
        double x = toX(g);
        double sum = 0;
        for (int term = 0; term < pushes.length; term++) {
            sum += pushes[term] * forcing.outerSpace(term, g < edges[0] ? Side.LOWER : Side.UPPER, x);
        }
        int part = locator.rank(g);
        return sum * (edges[part + 1] - edges[part]) / (xEdges[part + 1] - xEdges[part]);
    }
}
