package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathReplay;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The scheme of Étoré and Lejay (2007): a grid of step h in the Lamperti coordinate, time step h², and up-probabilities
 * (s(k) − s(k−1)) / (s(k+1) − s(k−1)) from the scale function. Not exact.
 */
public final class RandomWalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;
    private static final int MAX_NODES = 2_000_000;
    private static final double ALWAYS = 0x1p32;

    private final UnitDiffusion diffusion;
    private final SchemeBoundaries ends;
    private final double[] times;
    private final double step;

    /** The nodes in y and in x. The grid passes through the junction nearest the start; its ends are the range's. */
    private final double[] nodes;

    private final double[] xNodes;

    /** Up-probabilities in units of 2⁻³². */
    private final long[] thresholds;

    public static Attempt<PathSampler> of(UnitDiffusion diffusion, double[] times, double step) {
        if (IntStream.range(1, diffusion.regionCount())
                .anyMatch(i ->
                        diffusion.region(i).lower() != diffusion.region(i - 1).upper())) {
            return Attempt.declined("the model has features too fine for one grid in double precision");
        }
        if (diffusion.tips().stream().anyMatch(SingularTip::isReached)) {
            return Attempt.declined("it takes no singular end that paths reach");
        }
        double start = toY(diffusion, diffusion.start().origin());
        double anchor = Arrays.stream(diffusion.withinReach())
                .mapToObj(i -> edge(diffusion, i))
                .min(Comparator.comparingDouble(y -> Math.abs(y - start)))
                .orElse(start);
        double lower = edge(diffusion, 0);
        double upper = edge(diffusion, diffusion.regionCount());
        double first = Math.rint((lower - anchor) / step);
        double gaps = Math.rint((upper - anchor) / step) - first;
        if (!(gaps >= 2 && gaps <= MAX_NODES)) {
            return Attempt.declined("the step must cut the range into 2 to 2,000,000 parts; change it");
        }
        double[] nodes = new double[(int) gaps + 1];
        Arrays.setAll(nodes, k -> k == 0 ? lower : k == gaps ? upper : anchor + (first + k) * step);
        return SchemeBoundaries.of(diffusion.junctions(), times[times.length - 1] / (step * step))
                .map(ends -> new RandomWalkSampler(diffusion, ends, nodes, times, step))
                .then(sampler -> sampler.fillsThresholds()
                        ? Attempt.ready(sampler)
                        : Attempt.declined("the scale function overflows within a step; take a smaller one"));
    }

    private RandomWalkSampler(
            UnitDiffusion diffusion, SchemeBoundaries ends, double[] nodes, double[] times, double step) {
        this.diffusion = diffusion;
        this.ends = ends;
        this.nodes = nodes;
        this.times = times.clone();
        this.step = step;
        xNodes = new double[nodes.length];
        thresholds = new long[nodes.length];
    }

    private boolean fillsThresholds() {
        GuideTable regions = new GuideTable(IntStream.range(1, diffusion.regionCount())
                .mapToDouble(i -> edge(diffusion, i))
                .toArray());
        int last = nodes.length - 1;
        xNodes[0] = ends.x(Side.LOWER);
        xNodes[last] = ends.x(Side.UPPER);
        thresholds[0] = (long) ALWAYS;
        for (int k = 1; k < last; k++) {
            xNodes[k] = diffusion.region(regions.rank(nodes[k])).toX(nodes[k]);
            int below = regions.rank(Math.nextDown(nodes[k]));
            double up = 1 / (1 + scaleTo(below, nodes[k], nodes[k + 1]) / scaleTo(below, nodes[k], nodes[k - 1]));
            if (Double.isNaN(up)) {
                return false;
            }
            thresholds[k] = Math.round(ALWAYS * up);
        }
        return true;
    }

    /** The y of a junction. */
    private static double edge(UnitDiffusion diffusion, int index) {
        return index == 0
                ? diffusion.region(0).lower()
                : diffusion.region(index - 1).upper();
    }

    private static double toY(UnitDiffusion diffusion, double x) {
        return diffusion.region(diffusion.regionAt(x)).toY(x);
    }

    /** |s(to) − s(from)|, with s′ = 1 just below {@code from}: s′ = e^(−2B), times (1−β)/(1+β) at each interface. */
    private double scaleTo(int regionBelow, double from, double to) {
        Side side = to > from ? Side.UPPER : Side.LOWER;
        int index = regionBelow;
        double slope = 1;
        double total = 0;
        for (double y = from; ; index += side.sign()) {
            Region region = diffusion.region(index);
            double end = side == Side.UPPER ? Math.min(to, region.upper()) : Math.max(to, region.lower());
            Region.View view = region.view(0, y);
            double atEnd = StrictMath.exp(-2 * view.potential(end));
            total += slope
                    * Math.abs(end - y)
                    * (1 + 4 * StrictMath.exp(-2 * view.potential((y + end) / 2)) + atEnd)
                    / 6;
            if (end == to) {
                return total;
            }
            double skewness =
                    side.sign() * ((Junction.SkewBrownian) diffusion.junction(index + side.index())).skewness();
            slope *= atEnd * (1 - skewness) / (1 + skewness);
            y = end;
        }
    }

    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new Stream(random, observations);
    }

    private final class Stream extends PathStream {
        private final BlockRandom random;
        private final PathReplay replay;
        private final int last = nodes.length - 1;
        private double start;

        Stream(BlockRandom random, Observations observations) {
            super(times.length, random);
            replay = new PathReplay(this, observations);
            this.random = random;
        }

        @Override
        public void next() {
            revive();
            drawPath();
            replay.show();
        }

        private void drawPath() {
            int node = firstNode();
            long taken = 0;
            for (int i = 0; i < times.length; i++) {
                long due = Math.round(times[i] / (step * step));
                while (true) {
                    int room = Math.min(node, last - node);
                    if (room == 0 && absorbs(node == 0 ? Side.LOWER : Side.UPPER, i, taken)) {
                        return;
                    }
                    if (taken == due) {
                        break;
                    }
                    // No end can be met in fewer steps than the distance to it, so these need no test.
                    int steps = (int) Math.min(due - taken, Math.max(room, 1));
                    node = walk(node, steps);
                    meter.count(Work.STEPS, steps);
                    taken += steps;
                }
                positions[i] = xNodes[node];
            }
        }

        @Override
        public double start() {
            return start;
        }

        private boolean absorbs(Side side, int observation, long taken) {
            if (!ends.absorb(side)) {
                return false;
            }
            end(Math.min(taken * step * step, times[observation]), Fate.absorbed(side), observation, ends.x(side));
            return true;
        }

        /** Branch-free, two steps to a random word. */
        private int walk(int from, int steps) {
            int node = from;
            for (int left = steps; left > 0; left -= 2) {
                long bits = random.nextLong();
                node += (int) (((bits >>> 32) - thresholds[node]) >>> 63) * 2 - 1;
                if (left > 1) {
                    node += (int) (((bits & 0xffffffffL) - thresholds[node]) >>> 63) * 2 - 1;
                }
            }
            return node;
        }

        /** A start between two nodes goes to one of them, without bias in y. */
        private int firstNode() {
            start = diffusion.start().draw(random::uniform);
            double y = toY(diffusion, start);
            int found = Arrays.binarySearch(nodes, y);
            int below = -found - 2;
            return found >= 0
                    ? found
                    : random.uniform() * (nodes[below + 1] - nodes[below]) < y - nodes[below] ? below + 1 : below;
        }
    }
}
