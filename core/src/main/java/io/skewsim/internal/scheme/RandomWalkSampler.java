package io.skewsim.internal.scheme;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.Randomness;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The scheme of Étoré and Lejay: a grid of step h in the Lamperti coordinate, time step h², and up-probabilities
 * (s(k) − s(k−1)) / (s(k+1) − s(k−1)) from the scale function. Not exact.
 */
public final class RandomWalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;
    private static final int MAX_NODES = 2_000_000;
    private static final double ALWAYS = 0x1p32;

    private final Tables tables;
    private final double[] times;
    private final double step;

    /** The nodes in y and in x. The grid passes through the junction nearest the start; its ends are the range's. */
    private final double[] nodes;

    private final double[] xNodes;

    /** Up-probabilities in units of 2⁻³². */
    private final long[] thresholds;

    public RandomWalkSampler(Tables tables, double[] times, double step) {
        StepCounts.requireFeasible(times[times.length - 1], step * step);
        this.tables = tables;
        this.times = times.clone();
        this.step = step;
        double start = tables.toY(tables.start().lower());
        double anchor = tables.junctions().stream()
                .filter(junction -> junction.kind() != Junction.Kind.OUT_OF_REACH)
                .map(Junction::y)
                .min(Comparator.comparingDouble(y -> Math.abs(y - start)))
                .orElse(start);
        Junction lower = tables.junction(0);
        Junction upper = tables.junction(tables.layerCount());
        double first = Math.rint((lower.y() - anchor) / step);
        double gaps = Math.rint((upper.y() - anchor) / step) - first;
        if (gaps < 2 || gaps > MAX_NODES) {
            throw new InvalidInputException("the step must cut the range into 2 to 2,000,000 parts; change it");
        }
        int last = (int) gaps;
        nodes = new double[last + 1];
        Arrays.setAll(nodes, k -> k == 0 ? lower.y() : k == last ? upper.y() : anchor + (first + k) * step);
        xNodes = new double[last + 1];
        Arrays.setAll(xNodes, k -> k == 0 ? lower.x() : k == last ? upper.x() : tables.toX(nodes[k]));
        thresholds = new long[last + 1];
        thresholds[0] = (long) ALWAYS;
        for (int k = 1; k < last; k++) {
            double up = 1 / (1 + scaleTo(nodes[k], nodes[k + 1]) / scaleTo(nodes[k], nodes[k - 1]));
            if (Double.isNaN(up)) {
                throw new InvalidInputException("the scale function overflows within a step; take a smaller one");
            }
            thresholds[k] = Math.round(ALWAYS * up);
        }
    }

    /** |s(to) − s(from)|, with s′ = 1 just below {@code from}: s′ = e^(−2B), times (1−β)/(1+β) at each interface. */
    private double scaleTo(double from, double to) {
        int direction = to > from ? 1 : -1;
        int index = tables.layerAt(Math.nextDown(from));
        double slope = 1;
        double total = 0;
        for (double y = from; ; index += direction) {
            Layer layer = tables.layer(index);
            double end = direction > 0 ? Math.min(to, layer.upper()) : Math.max(to, layer.lower());
            Layer.View view = layer.view(0, y);
            double atEnd = StrictMath.exp(-2 * view.potential(end));
            total += slope
                    * Math.abs(end - y)
                    * (1 + 4 * StrictMath.exp(-2 * view.potential((y + end) / 2)) + atEnd)
                    / 6;
            if (end == to) {
                return total;
            }
            double skewness = direction
                    * tables.junction(direction > 0 ? index + 1 : index).skewness();
            slope *= atEnd * (1 - skewness) / (1 + skewness);
            y = end;
        }
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new Stream(random);
    }

    private final class Stream extends PathStream {
        private final Randomness random;
        private final int last = nodes.length - 1;

        Stream(Randomness random) {
            super(times.length, 0);
            this.random = random;
        }

        @Override
        public void next() {
            revive();
            int node = firstNode();
            long taken = 0;
            for (int i = 0; i < times.length; i++) {
                long due = Math.round(times[i] / (step * step));
                while (true) {
                    int room = Math.min(node, last - node);
                    if (room == 0 && ends(node, i, taken)) {
                        return;
                    }
                    if (taken == due) {
                        break;
                    }
                    // No end can be met in fewer steps than the distance to it, so these need no test.
                    int steps = (int) Math.min(due - taken, Math.max(room, 1));
                    node = walk(node, steps);
                    count(Work.STEPS, steps);
                    taken += steps;
                }
                positions[i] = xNodes[node];
            }
        }

        private boolean ends(int node, int observation, long taken) {
            Junction end = tables.junction(node == 0 ? 0 : tables.layerCount());
            if (end.kind() == Junction.Kind.OUT_OF_REACH) {
                throw Tables.leftRange(end.x());
            }
            if (end.kind() == Junction.Kind.ABSORBING) {
                absorb(observation, Math.min(taken * step * step, times[observation]), node == 0 ? 0 : 1, end.x());
            }
            return end.kind() == Junction.Kind.ABSORBING;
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
            Interval start = tables.start();
            double y = tables.toY(start.lower() + start.width() * random.uniform());
            int found = Arrays.binarySearch(nodes, y);
            int below = -found - 2;
            return found >= 0
                    ? found
                    : random.uniform() * (nodes[below + 1] - nodes[below]) < y - nodes[below] ? below + 1 : below;
        }
    }
}
