package io.skewsim.internal.compile.lamperti;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.LampertiChart;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The process between two junctions at unit diffusion, as piecewise polynomials. B and φ come from the one polynomial
 * for b, so together they describe one drift exactly. Both are stored relative to a constant base drift, so that a
 * large constant drift costs no digits.
 */
public final class Region implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * A distance is near if it is within this many √T. A y that is measured from so near has lost at most three digits.
     */
    private static final double NEAR = 1024;

    private final double[] edges;
    private final double[] xEdges;
    private final double[] inverseRadius;
    private final GuideTable guide;
    private final double[][] offset;
    private final double[][] drift;
    private final double baseDrift;

    /** Whether x is σ times y from the lower end, which spares the search for the cell. */
    private final boolean straight;

    private final double lowerSigma;

    /** For each cell, ∫(b − base) dy. */
    private final double[][] potential;

    /** For each cell, φ − base²/2. */
    private final double[][] phi;

    private final double[][] killing;
    private final boolean kills;

    /**
     * A cell whose edges have rounded to one y is left out, so the caller must check
     * {@link LampertiCells#requireExact}.
     */
    static Region of(Equation equation, LampertiCells row) {
        int[] kept = IntStream.range(0, row.cells.size())
                .filter(i -> row.edges[i + 1] > row.edges[i])
                .toArray();
        double[] edges = new double[kept.length + 1];
        Arrays.setAll(edges, i -> i == 0 ? row.edges[0] : row.edges[kept[i - 1] + 1]);
        Region region = new Region(
                equation, Arrays.stream(kept).mapToObj(row.cells::get).toList(), edges);
        for (int i = 0; i < kept.length; i++) {
            if (!(Math.abs(region.potential[i][0]) <= Exactness.LARGEST_POTENTIAL)) {
                throw outgrown(equation, region.xEdges[i + 1]);
            }
        }
        return region;
    }

    /** The refusal for a potential that has grown too large for its rounding to keep to the tolerance. */
    public static InvalidInputException outgrown(Equation equation, double x) {
        return equation.refusal(
                ModelAdvice.keyOfTheDrift(equation),
                "by x = " + show(x) + " the drift outgrows the noise by more than double"
                        + " precision can weigh (the integral of drift/sigma^2 passes 1e9); "
                        + ModelAdvice.changingTheLaw("a shorter horizon or a wall"));
    }

    static boolean isNear(Equation equation, double distance) {
        return Math.abs(distance) <= NEAR * Math.sqrt(equation.horizon());
    }

    private Region(Equation equation, List<Cell> cells, double[] edges) {
        int count = cells.size();
        this.edges = edges;
        guide = new GuideTable(Arrays.copyOfRange(edges, 1, count));
        xEdges = new double[count + 1];
        Arrays.setAll(
                xEdges,
                i -> i < count
                        ? cells.get(i).span().lower()
                        : cells.get(i - 1).span().upper());
        offset = cells.stream().map(Cell::offset).toArray(double[][]::new);
        drift = cells.stream().map(Cell::drift).toArray(double[][]::new);
        killing = cells.stream().map(Cell::killing).toArray(double[][]::new);
        kills = cells.stream().anyMatch(cell -> !cell.killingRange().isZero());
        baseDrift = Arrays.stream(drift)
                .map(b -> b[0])
                .min(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
        straight = cells.get(0).coefficients().hasConstantSpread() && isNear(equation, edges[count] - edges[0]);
        lowerSigma = cells.get(0).at(xEdges[0]).sigma();
        inverseRadius = new double[count];
        potential = new double[count][];
        phi = new double[count][];
        for (int i = 0; i < count; i++) {
            double radius = (edges[i + 1] - edges[i]) / 2;
            inverseRadius[i] = 1 / radius;
            double[] excess = drift[i].clone();
            excess[0] -= baseDrift;
            tabulate(i, excess, new double[] {baseDrift});
        }
    }

    /** The cells of a region from one index up to another, with a reference drift taken from b. */
    private Region(Region whole, int from, int to, DoubleUnaryOperator referenceDrift) {
        edges = Arrays.copyOfRange(whole.edges, from, to + 1);
        xEdges = Arrays.copyOfRange(whole.xEdges, from, to + 1);
        inverseRadius = Arrays.copyOfRange(whole.inverseRadius, from, to);
        guide = new GuideTable(Arrays.copyOfRange(edges, 1, to - from));
        offset = Arrays.copyOfRange(whole.offset, from, to);
        straight = whole.straight;
        lowerSigma = whole.lowerSigma;
        killing = Arrays.copyOfRange(whole.killing, from, to);
        kills = whole.kills;
        baseDrift = 0;
        drift = new double[offset.length][];
        potential = new double[offset.length][];
        phi = new double[offset.length][];
        for (int i = 0; i < offset.length; i++) {
            double lower = edges[i];
            double radius = (edges[i + 1] - lower) / 2;
            double[] base = LampertiChart.interpolate(u -> referenceDrift.applyAsDouble(lower + radius * (1 + u)));
            double[] given = whole.drift[from + i];
            drift[i] = new double[Math.max(base.length, given.length)];
            Arrays.setAll(drift[i], k -> (k < given.length ? given[k] : 0) - (k < base.length ? base[k] : 0));
            tabulate(i, drift[i], base);
        }
    }

    /** The cells that a span touches, with b less a smooth reference drift, and B and φ less the reference's. */
    public Region less(DoubleUnaryOperator referenceDrift, Interval span) {
        return new Region(this, guide.rank(span.lower()), guide.rank(span.upper()) + 1, referenceDrift);
    }

    /** Cells are tabulated from left to right, so that B is continuous. */
    private void tabulate(int cell, double[] excess, double[] base) {
        double radius = (edges[cell + 1] - edges[cell]) / 2;
        potential[cell] = Polynomials.integral(excess, radius);
        potential[cell][0] += cell == 0 ? 0 : Polynomials.value(potential[cell - 1], 1);
        phi[cell] = phiOf(excess, base, radius);
    }

    /** With e = b − base, φ less that of the base is e²/2 + base·e + e′/2. The base is of no higher degree than e. */
    private static double[] phiOf(double[] excess, double[] base, double radius) {
        double[] result = new double[2 * excess.length - 1];
        for (int j = 0; j < excess.length; j++) {
            result[j] += base[0] * excess[j] + (j + 1 < excess.length ? (j + 1) * excess[j + 1] / radius / 2 : 0);
            for (int k = 0; k < excess.length; k++) {
                result[j + k] += excess[j] * excess[k] / 2 + (k > 0 && k < base.length ? excess[j] * base[k] : 0);
            }
        }
        return Polynomials.trimmed(result, 1e-17 * Polynomials.range(result).magnitude());
    }

    public double lower() {
        return edges[0];
    }

    public double upper() {
        return edges[edges.length - 1];
    }

    /** The extent in y. */
    public Interval extent() {
        return new Interval(lower(), upper());
    }

    public double end(Side side) {
        return side == Side.LOWER ? lower() : upper();
    }

    /** The extent in x. */
    public Interval span() {
        return new Interval(xEdges[0], xEdges[xEdges.length - 1]);
    }

    public double width() {
        return upper() - lower();
    }

    /** Whether paths die here, at a rate that is not uniform. */
    public boolean kills() {
        return kills;
    }

    /** The width of the cell around y: a length on which the formulas are tame. */
    public double cellWidth(double y) {
        return 2 / inverseRadius[guide.rank(y)];
    }

    /** How many cells a span touches, which is what bounding it costs. */
    public int cellsIn(Interval span) {
        return 1 + guide.rank(span.upper()) - guide.rank(span.lower());
    }

    /** The inverse Lamperti map. The cell's own ends are exact, so table error cannot carry x over a junction. */
    public double toX(double y) {
        if (straight) {
            return within(xEdges[0] + lowerSigma * (y - edges[0]), 0, xEdges.length - 1);
        }
        int i = guide.rank(y);
        return within(xEdges[i] + Polynomials.value(offset[i], local(i, y)), i, i + 1);
    }

    private double within(double x, int from, int to) {
        return x < xEdges[from] ? xEdges[from] : x > xEdges[to] ? xEdges[to] : x;
    }

    /** The Lamperti map. An x within a junction's extent goes to that end. */
    public double toY(double x) {
        if (!span().contains(x)) {
            return x < xEdges[0] ? lower() : upper();
        }
        int found = Arrays.binarySearch(xEdges, x);
        if (found >= 0) {
            return edges[found];
        }
        int i = -found - 2;
        double y = edges[i] + (1 + Polynomials.solve(offset[i], x - xEdges[i])) / inverseRadius[i];
        return Math.max(edges[i], Math.min(edges[i + 1], y));
    }

    /** b(y). */
    public double drift(double y) {
        return value(drift, y);
    }

    /** b′(y). */
    double driftSlope(double y) {
        int i = guide.rank(y);
        return Polynomials.slope(drift[i], local(i, y)) * inverseRadius[i];
    }

    /** The part of a span that lies in one cell, with b as a polynomial on it. */
    @SuppressWarnings("ArrayRecordComponent") // as all polynomials are
    record CellDrift(Interval span, double[] drift) {}

    /** The drift on each cell that a span overlaps, from left to right. */
    List<CellDrift> cellDrifts(Interval span) {
        return IntStream.rangeClosed(guide.rank(span.lower()), guide.rank(span.upper()))
                .mapToObj(i -> {
                    Interval part = new Interval(edges[i], edges[i + 1]).map(span::clamp);
                    return new CellDrift(part, zoom(drift[i], i, part.lower(), part.upper()));
                })
                .filter(piece -> piece.span.width() > 0)
                .toList();
    }

    /** Bounds the rate of killing on a span. */
    double mostKilling(Interval span) {
        return IntStream.rangeClosed(guide.rank(span.lower()), guide.rank(span.upper()))
                .mapToDouble(i -> Polynomials.range(zoom(killing[i], i, Math.max(edges[i], span.lower()), span.upper()))
                        .upper())
                .reduce(0, Math::max);
    }

    /** Encloses b on a span, from the polynomials' coefficients. */
    public Interval driftBounds(Interval span) {
        int i = guide.rank(span.lower());
        Interval bounds = Polynomials.range(zoom(drift[i], i, span.lower(), span.upper()));
        for (i++; i < drift.length && edges[i] < span.upper(); i++) {
            bounds = bounds.hull(Polynomials.range(zoom(drift[i], i, edges[i], span.upper())));
        }
        return bounds;
    }

    /** A cell's polynomial, from a point in it up to a limit or to its end. */
    private double[] zoom(double[] polynomial, int cell, double lower, double limit) {
        double radius = (Math.min(limit, edges[cell + 1]) - lower) / 2 * inverseRadius[cell];
        return Polynomials.zoom(polynomial, local(cell, lower) + radius, radius);
    }

    /** The weight against Brownian motion with a constant drift, with the potential set to 0 at an anchor. */
    public View view(double referenceDrift, double anchor) {
        return new View(
                this,
                baseDrift - referenceDrift,
                (baseDrift - referenceDrift) * (baseDrift + referenceDrift) / 2,
                anchor,
                value(potential, anchor));
    }

    /** The weight against Brownian motion with the drift c, whose potential is B − cy and whose φ is φ − c²/2. */
    public record View(Region region, double slope, double phiShift, double anchor, double level)
            implements GirsanovWeight {
        @Override
        public double potential(double y) {
            return region.value(region.potential, y) - level + slope * (y - anchor);
        }

        @Override
        public double phi(double y) {
            return region.value(region.phi, y) + phiShift;
        }

        @Override
        public double killing(double y) {
            return region.value(region.killing, y);
        }

        /** Enclosures between two points, from the polynomials' coefficients. */
        public WeightBounds bounds(double from, double to) {
            double lower = Math.min(from, to);
            double upper = Math.max(from, to);
            int first = region.guide.rank(lower);
            WeightBounds bounds = cellBounds(first, lower, upper);
            for (int i = first + 1; i < region.drift.length && region.edges[i] < upper; i++) {
                bounds = bounds.hull(cellBounds(i, region.edges[i], upper));
            }
            return bounds;
        }

        /** Enclosures on equal strips, which run downward if the step is negative. */
        public List<WeightBounds> strips(double from, double step, int count) {
            double rounding = Math.copySign(4 * Math.ulp(Math.abs(from) + Math.abs(count * step)), step);
            return IntStream.range(0, count)
                    .mapToObj(i -> bounds(
                            region.pastRounding(from + i * step, i == 0 ? 0 : -rounding),
                            region.pastRounding(from + (i + 1) * step, rounding)))
                    .toList();
        }

        private WeightBounds cellBounds(int i, double lower, double limit) {
            double radius = (Math.min(limit, region.edges[i + 1]) - lower) / 2;
            double[] tilted = region.zoom(region.potential[i], i, lower, limit);
            tilted[0] += slope * (lower - anchor + radius) - level;
            tilted[1] += slope * radius;
            double[] phi = region.zoom(region.phi[i], i, lower, limit);
            return WeightBounds.of(
                    Polynomials.range(tilted),
                    Polynomials.range(phi).plus(phiShift),
                    region.kills ? Polynomials.range(region.zoom(region.killing[i], i, lower, limit)) : Interval.ZERO);
        }
    }

    /**
     * Moves the edge of a strip outward by its rounding, where that is not negligible against the cells. An edge that
     * is computed from a distant point could otherwise miss cells that are as small as its rounding.
     */
    private double pastRounding(double edge, double rounding) {
        double moved = Math.max(lower(), Math.min(upper(), edge + rounding));
        return Math.abs(rounding) > Exactness.HARMLESS * cellWidth(moved) ? moved : edge;
    }

    private double value(double[][] table, double y) {
        int i = guide.rank(y);
        return Polynomials.value(table[i], local(i, y));
    }

    private double local(int cell, double y) {
        return (y - edges[cell]) * inverseRadius[cell] - 1;
    }
}
