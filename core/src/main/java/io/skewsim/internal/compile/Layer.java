package io.skewsim.internal.compile;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Locator;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The process between two junctions at unit diffusion, as piecewise polynomials. B and φ come from the one polynomial
 * for b, so together they describe one drift exactly. Both are stored relative to a constant base drift, so that a
 * large constant drift costs no digits.
 */
public final class Layer implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] edges;
    private final double[] xEdges;
    private final double[] inverseRadius;
    private final Locator locator;
    private final double[][] offset;
    private final double[][] drift;
    private final double baseDrift;

    /** σ if it is constant, else NaN. */
    private final double constantSigma;

    /** ∫(b − base). */
    private final double[][] potential;

    /** φ − base²/2. */
    private final double[][] phi;

    /** Enclosures of B − cy and of φ − c²/2. */
    public record Bounds(Interval potential, Interval phi) {
        public Bounds hull(Bounds other) {
            return new Bounds(potential.hull(other.potential), phi.hull(other.phi));
        }
    }

    Layer(List<Cell> cells, double[] edges) {
        int count = cells.size();
        this.edges = edges;
        locator = new Locator(Arrays.copyOfRange(edges, 1, count));
        xEdges = new double[count + 1];
        Arrays.setAll(
                xEdges,
                i -> i < count
                        ? cells.get(i).span().lower()
                        : cells.get(i - 1).span().upper());
        offset = cells.stream().map(cell -> cell.offset).toArray(double[][]::new);
        drift = cells.stream().map(cell -> cell.drift).toArray(double[][]::new);
        baseDrift = Arrays.stream(drift)
                .map(b -> b[0])
                .min(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
        constantSigma = cells.get(0).coefficients().spread().isConstant()
                ? cells.get(0).at(xEdges[0]).sigma()
                : Double.NaN;
        inverseRadius = new double[count];
        potential = new double[count][];
        phi = new double[count][];
        double level = 0;
        for (int i = 0; i < count; i++) {
            double radius = (edges[i + 1] - edges[i]) / 2;
            inverseRadius[i] = 1 / radius;
            double[] excess = drift[i].clone();
            excess[0] -= baseDrift;
            potential[i] = Polynomials.integral(excess, radius);
            potential[i][0] += level;
            level = Polynomials.value(potential[i], 1);
            phi[i] = phiOf(excess, radius);
        }
    }

    /** With e = b − base, φ − base²/2 = e²/2 + base·e + e′/2. */
    private double[] phiOf(double[] excess, double radius) {
        double[] result = new double[2 * excess.length - 1];
        for (int j = 0; j < excess.length; j++) {
            result[j] += baseDrift * excess[j] + (j + 1 < excess.length ? (j + 1) * excess[j + 1] / radius / 2 : 0);
            for (int k = 0; k < excess.length; k++) {
                result[j + k] += excess[j] * excess[k] / 2;
            }
        }
        double noise = 1e-17 * Polynomials.range(result).magnitude();
        int length = result.length;
        while (length > 1 && Math.abs(result[length - 1]) <= noise) {
            length--;
        }
        return Arrays.copyOf(result, length);
    }

    public double lower() {
        return edges[0];
    }

    public double upper() {
        return edges[edges.length - 1];
    }

    public double width() {
        return upper() - lower();
    }

    /** The width of the piece around y: a length on which the formulas are tame. */
    public double pieceWidth(double y) {
        return 2 / inverseRadius[locator.rank(y)];
    }

    double largestPotential() {
        return Arrays.stream(potential).mapToDouble(p -> Math.abs(p[0])).max().orElseThrow();
    }

    /** The inverse Lamperti map. The piece's own ends are exact, so table error cannot carry x over a junction. */
    public double toX(double y) {
        if (constantSigma > 0) {
            return within(xEdges[0] + constantSigma * (y - edges[0]), 0, xEdges.length - 1);
        }
        int i = locator.rank(y);
        return within(xEdges[i] + Polynomials.value(offset[i], local(i, y)), i, i + 1);
    }

    private double within(double x, int from, int to) {
        return x < xEdges[from] ? xEdges[from] : x > xEdges[to] ? xEdges[to] : x;
    }

    /** The Lamperti map. */
    public double toY(double x) {
        int found = Arrays.binarySearch(xEdges, x);
        if (found >= 0) {
            return edges[found];
        }
        int i = Math.max(0, Math.min(offset.length - 1, -found - 2));
        double y = edges[i] + (1 + Polynomials.solve(offset[i], x - xEdges[i])) / inverseRadius[i];
        return Math.max(edges[i], Math.min(edges[i + 1], y));
    }

    /** b(y). */
    public double drift(double y) {
        return value(drift, y);
    }

    /** Encloses b on a span, from the polynomials' coefficients. */
    public Interval driftBounds(Interval span) {
        int i = locator.rank(span.lower());
        Interval bounds = Polynomials.range(zoom(drift[i], i, span.lower(), span.upper()));
        for (i++; i < drift.length && edges[i] < span.upper(); i++) {
            bounds = bounds.hull(Polynomials.range(zoom(drift[i], i, edges[i], span.upper())));
        }
        return bounds;
    }

    /** A piece's polynomial, from a point in it up to a limit or to its end. */
    private double[] zoom(double[] polynomial, int piece, double lower, double limit) {
        double radius = (Math.min(limit, edges[piece + 1]) - lower) / 2 * inverseRadius[piece];
        return Polynomials.zoom(polynomial, local(piece, lower) + radius, radius);
    }

    /** The layer as seen from Brownian motion with drift c, with the potential set to 0 at an anchor. */
    public View view(double referenceDrift, double anchor) {
        return new View(
                this,
                baseDrift - referenceDrift,
                (baseDrift - referenceDrift) * (baseDrift + referenceDrift) / 2,
                anchor,
                value(potential, anchor));
    }

    /** B − cy and φ − c²/2 for one reference drift c. */
    public record View(Layer layer, double slope, double phiShift, double anchor, double level)
            implements Serializable {
        public double potential(double y) {
            return layer.value(layer.potential, y) - level + slope * (y - anchor);
        }

        public double phi(double y) {
            return layer.value(layer.phi, y) + phiShift;
        }

        /** Enclosures between two points, from the polynomials' coefficients. */
        public Bounds bounds(double from, double to) {
            double lower = Math.min(from, to);
            double upper = Math.max(from, to);
            int first = layer.locator.rank(lower);
            Bounds bounds = pieceBounds(first, lower, upper);
            for (int i = first + 1; i < layer.drift.length && layer.edges[i] < upper; i++) {
                bounds = bounds.hull(pieceBounds(i, layer.edges[i], upper));
            }
            return bounds;
        }

        private Bounds pieceBounds(int i, double lower, double limit) {
            double radius = (Math.min(limit, layer.edges[i + 1]) - lower) / 2;
            double[] tilted = layer.zoom(layer.potential[i], i, lower, limit);
            tilted[0] += slope * (lower - anchor + radius) - level;
            tilted[1] += slope * radius;
            double[] phi = layer.zoom(layer.phi[i], i, lower, limit);
            return new Bounds(Polynomials.range(tilted), Polynomials.range(phi).plus(phiShift));
        }
    }

    private double value(double[][] table, double y) {
        int i = locator.rank(y);
        return Polynomials.value(table[i], local(i, y));
    }

    private double local(int piece, double y) {
        return (y - edges[piece]) * inverseRadius[piece] - 1;
    }
}
