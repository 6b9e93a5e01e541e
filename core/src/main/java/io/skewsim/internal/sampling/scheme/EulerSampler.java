package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.mesh.Cell;
import io.skewsim.internal.compile.mesh.Coefficients;
import io.skewsim.internal.compile.mesh.Crossing;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Locator;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.Randomness;
import java.util.Arrays;
import java.util.List;

/**
 * The scheme of Martinez and Talay (2006): Euler steps on g(X), where g is piecewise linear and its slope changes by
 * (1−β)/(1+β) at each interface, which removes the local time. Walls mirror or absorb at the ends of steps. Not exact.
 */
public final class EulerSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** Cubics on an eighth of a cell err by about 1e-8, far below the scheme's bias, and cost little. */
    private static final int PARTS = 8;

    private static final int STRIDE = 10;
    private static final Polynomials.Chebyshev CUBIC = new Polynomials.Chebyshev(4);

    /** The slopes of g must stay within this factor of 1 for g to keep seven digits of x. */
    private static final double STEEPEST = 1e9;

    private final double[] times;
    private final double step;
    private final StartLaw start;
    private final Ends ends;

    /** By {@link Side#index}; null where the cells reach the end. */
    private final Fringe[] fringes = new Fringe[2];

    private final double[] xEdges;
    private final double[] edges;
    private final Locator xLocator;
    private final Locator locator;

    /** For each part: its centre and inverse radius in g, and the cubics for g′b and g′σ. */
    private final double[] cubics;

    public static Attempt<PathSampler> of(Mesh mesh, StartLaw start, double[] times, double step) {
        if (!mesh.singularEnds().stream()
                .allMatch(end -> TipStep.canStartAt(end.tip(), mesh.equation().start()))) {
            return Attempt.declined("its first step would be infinite, from a start on the singular end");
        }
        List<Cell> cells = mesh.cells();
        double[] slopes = new double[cells.size()];
        for (int i = 0; i < cells.size(); i++) {
            double skewness = i == 0 || cells.get(i).sharesFormulasWith(cells.get(i - 1))
                    ? 0
                    : Crossing.between(mesh.equation(), cells.get(i - 1), cells.get(i))
                            .inX();
            slopes[i] = i == 0 ? 1 : slopes[i - 1] * (1 - skewness) / (1 + skewness);
            if (!(slopes[i] > 1 / STEEPEST && slopes[i] < STEEPEST)) {
                return Attempt.declined("its map is singular, by a beta of 1 or -1 or by too many of one sign");
            }
        }
        return Ends.of(mesh.junctions(), times[times.length - 1] / step)
                .map(ends -> new EulerSampler(mesh, start, ends, slopes, times, step));
    }

    private EulerSampler(Mesh mesh, StartLaw start, Ends ends, double[] slopes, double[] times, double step) {
        this.ends = ends;
        this.times = times.clone();
        this.step = step;
        this.start = start;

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
        cubics = new double[STRIDE * count];
        xLocator = new Locator(Arrays.copyOfRange(xEdges, 1, count));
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
        locator = new Locator(Arrays.copyOfRange(edges, 1, count));
        for (Side side : Side.BOTH) {
            double slope = slopes[side.pick(0, cells.size() - 1)];
            double x = mesh.end(side).x();
            if (mesh.end(side) instanceof Junction.Singular end) {
                fringes[side.index()] = new TipStep(end, map(x, xLocator, xEdges, edges), slope);
            } else if (FarStep.isNeeded(mesh, side)) {
                fringes[side.index()] = new FarStep(mesh.equation(), side, x, edges[side.pick(0, count)], slope);
            }
        }
    }

    private double barrier(Side side) {
        Fringe fringe = fringes[side.index()];
        return fringe == null ? edges[side.pick(0, edges.length - 1)] : fringe.barrier();
    }

    /** Null among the cells. */
    private Fringe fringeAt(double g) {
        return g < edges[0]
                ? fringes[Side.LOWER.index()]
                : g > edges[edges.length - 1] ? fringes[Side.UPPER.index()] : null;
    }

    private double toX(double g) {
        Fringe fringe = fringeAt(g);
        return fringe == null ? map(g, locator, edges, xEdges) : fringe.toX(g);
    }

    private void tabulate(int part, Cell cell, double slope) {
        Interval span = new Interval(xEdges[part], xEdges[part + 1]);
        List<Coefficients.Values> values = Arrays.stream(CUBIC.nodes())
                .mapToObj(u -> cell.at(span.middle() + u * span.width() / 2))
                .toList();
        double[] drift =
                CUBIC.fit(values.stream().mapToDouble(v -> slope * v.itoDrift()).toArray(), 0);
        double[] sigma =
                CUBIC.fit(values.stream().mapToDouble(v -> slope * v.sigma()).toArray(), 0);
        cubics[STRIDE * part] = (edges[part] + edges[part + 1]) / 2;
        cubics[STRIDE * part + 1] = 2 / (edges[part + 1] - edges[part]);
        System.arraycopy(drift, 0, cubics, STRIDE * part + 2, drift.length);
        System.arraycopy(sigma, 0, cubics, STRIDE * part + 6, sigma.length);
    }

    private static double map(double value, Locator locator, double[] from, double[] to) {
        int i = locator.rank(value);
        return to[i] + (value - from[i]) / (from[i + 1] - from[i]) * (to[i + 1] - to[i]);
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new Stream(random);
    }

    /** A step waits on the one before it, so a few paths are stepped side by side. */
    private final class Stream extends PathStream {
        /** A divisor of the block size, so that no group of paths spans two blocks. */
        private static final int LANES = 8;

        /** A step that overshoots the range by this many of its widths has blown up. */
        private static final double MOST_MIRRORINGS = 1e6;

        private final Randomness random;
        private final double lowest = barrier(Side.LOWER);
        private final double highest = barrier(Side.UPPER);
        private final boolean hasFringe = fringes[0] != null || fringes[1] != null;
        private final double[] g = new double[LANES];
        private final double[][] observed = new double[LANES][times.length];
        private final double[] starts = new double[LANES];
        private final double[] exitTimes = new double[LANES];
        private final Fate[] fates = new Fate[LANES];
        private final long[] stepsTaken = new long[LANES];
        private int lane = LANES;

        Stream(Randomness random) {
            super(times.length, 0, random);
            this.random = random;
        }

        @Override
        public void next() {
            if (lane == LANES) {
                stepLanes();
                lane = 0;
            }
            System.arraycopy(observed[lane], 0, positions, 0, positions.length);
            end(exitTimes[lane], fates[lane]);
            meter.record(Work.STEPS, stepsTaken[lane++]);
        }

        @Override
        public double start() {
            return starts[lane - 1];
        }

        /** Each gap between observations is cut into equal steps no longer than the given one. */
        private void stepLanes() {
            for (int j = 0; j < LANES; j++) {
                starts[j] = start.draw(random::uniform);
                g[j] = map(starts[j], xLocator, xEdges, edges);
            }
            Arrays.fill(exitTimes, Double.POSITIVE_INFINITY);
            Arrays.fill(fates, Fate.ALIVE);
            Arrays.fill(stepsTaken, 0);
            for (int i = 0; i < times.length; i++) {
                double gap = times[i] - (i == 0 ? 0 : times[i - 1]);
                int steps = (int) Math.max(1, Math.ceil(gap / step - 1e-9));
                double dt = gap / steps;
                double rootDt = Math.sqrt(dt);
                for (int left = steps - 1; left >= 0; left--) {
                    random.allowance().spend(LANES);
                    for (int j = 0; j < LANES; j++) {
                        if (exitTimes[j] == Double.POSITIVE_INFINITY) {
                            g[j] = advance(g[j], dt, rootDt * random.gaussian());
                            stepsTaken[j]++;
                            meetEnds(j, times[i] - left * dt);
                        }
                    }
                }
                for (int j = 0; j < LANES; j++) {
                    observed[j][i] = exitTimes[j] <= times[i]
                            ? ends.x(fates[j] == Fate.ABSORBED_LOWER ? Side.LOWER : Side.UPPER)
                            : toX(g[j]);
                }
            }
        }

        private void meetEnds(int j, double time) {
            while (!(g[j] >= lowest && g[j] <= highest)) {
                Side side = g[j] < lowest ? Side.LOWER : Side.UPPER;
                if (ends.absorb(side)) {
                    exitTimes[j] = time;
                    fates[j] = Fate.absorbed(side);
                    return;
                }
                if (!(Math.abs(g[j]) < MOST_MIRRORINGS * (highest - lowest))) {
                    throw Junction.leftRange(ends.x(side));
                }
                random.retry();
                g[j] = 2 * (side == Side.LOWER ? lowest : highest) - g[j];
            }
        }

        private double advance(double from, double dt, double dw) {
            Fringe fringe = hasFringe ? fringeAt(from) : null;
            if (fringe != null) {
                return fringe.advance(from, dt, dw);
            }
            double[] c = cubics;
            int at = STRIDE * locator.rank(from);
            double u = (from - c[at]) * c[at + 1];
            double low = (c[at + 2] * dt + c[at + 6] * dw) + (c[at + 3] * dt + c[at + 7] * dw) * u;
            double high = (c[at + 4] * dt + c[at + 8] * dw) + (c[at + 5] * dt + c[at + 9] * dw) * u;
            return (from + low) + u * u * high;
        }
    }
}
