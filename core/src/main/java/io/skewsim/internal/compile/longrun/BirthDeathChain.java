package io.skewsim.internal.compile.longrun;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A diffusion observed only at a row of nodes of its mesh, which is a birth-and-death chain. The drift and the killing
 * are taken as constant on each segment between two nodes, so it gives estimates, of how long paths live. Every sum in
 * it has terms of one sign, so a probability of 1e-20 keeps its digits. It is not safe for several threads.
 */
public final class BirthDeathChain {
    /** Below this a difference would lose its digits, and the limit of the formula is taken. */
    private static final double NEAR_ZERO = 1e-6;

    /**
     * A fine chain has at least this many segments. It has more, up to about MOST_SEGMENTS, where B would change by
     * over ½ on one.
     */
    private static final int LEAST_SEGMENTS = 256;

    private static final int MOST_SEGMENTS = 2048;

    /** In a tip the nodes halve their distance from the end this often. */
    private static final int SEGMENTS_OF_A_TIP = 40;

    /**
     * The stretch between two nodes. Its length, drift and killing are at unit diffusion.
     *
     * @param x the position of its middle
     */
    public record Link(int layer, double x, double sigma, double length, double drift, double killing) {}

    /**
     * A segment, with the index of its lower node, and the share of the excursions from each of its two nodes that
     * enter it.
     */
    private record AttachedSegment(Link segment, int below, double fromBelow, double fromAbove) {}

    /** A node with its rates of going up, going down and dying, each for a unit of local time there. */
    private static final class Node {
        final double x;

        /**
         * The rate at which a wall here ends a path; throughUp and throughDown are those at which a membrane lets it
         * cross.
         */
        final double uptake;

        double throughUp;
        double throughDown;

        double up;
        double down;
        double death;

        /** The mean time that passes for each unit of local time. */
        double time;

        Node(double x, double uptake) {
            this.x = x;
            this.uptake = uptake;
        }
    }

    /** A segment, and the x at its upper end. */
    private record SegmentWithEnd(Link segment, double end) {}

    private final Mesh mesh;
    private final List<Node> nodes = new ArrayList<>();
    private final List<AttachedSegment> segments = new ArrayList<>();

    private BirthDeathChain(Mesh mesh, ToIntFunction<Cell> segmentsIn, boolean entersTips) {
        this.mesh = mesh;
        nodes.addAll(mesh.junctions().get(0).match(new JunctionNodes()));
        int last = mesh.layers().size() - 1;
        for (int i = 0; i <= last; i++) {
            List<SegmentWithEnd> inLayer =
                    new ArrayList<>(entersTips && i == 0 ? segmentsOfTip(Side.LOWER) : List.of());
            mesh.layers().get(i).cells().forEach(cell -> inLayer.addAll(segmentsOf(cell, segmentsIn.applyAsInt(cell))));
            inLayer.addAll(entersTips && i == last ? segmentsOfTip(Side.UPPER) : List.of());
            for (int j = 0; j < inLayer.size(); j++) {
                boolean isLast = j == inLayer.size() - 1;
                segments.add(new AttachedSegment(
                        inLayer.get(j).segment,
                        nodes.size() - 1,
                        j == 0 ? share(mesh, i, Side.UPPER) : 0.5,
                        isLast ? share(mesh, i + 1, Side.LOWER) : 0.5));
                nodes.addAll(
                        isLast
                                ? mesh.junctions().get(i + 1).match(new JunctionNodes())
                                : List.of(new Node(inLayer.get(j).end, 0)));
            }
        }
        setRates(Link::drift, Link::killing, 1);
    }

    /** A chain with a node at each edge of a cell. A tip is left out, and its end acts at its edge. */
    static BirthDeathChain coarse(Mesh mesh) {
        return new BirthDeathChain(mesh, cell -> 1, false);
    }

    /** A chain with enough nodes to follow a law through time. */
    public static BirthDeathChain fine(Mesh mesh) {
        ToDoubleFunction<Cell> forTheDrift =
                cell -> 2 * cell.length() * cell.driftRange().magnitude();
        double length = mesh.length();
        double affordable = Math.min(
                1,
                MOST_SEGMENTS / mesh.cells().stream().mapToDouble(forTheDrift).reduce(0, Double::sum));
        return new BirthDeathChain(
                mesh,
                cell -> 1
                        + (int) Math.max(
                                LEAST_SEGMENTS * cell.length() / length, affordable * forTheDrift.applyAsDouble(cell)),
                true);
    }

    private List<SegmentWithEnd> segmentsOf(Cell cell, int count) {
        double radius = 1.0 / count;
        double[] offset = cell.offset();
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double centre = (2 * i + 1) * radius - 1;
                    Link segment = new Link(
                            cell.coefficients().layer(),
                            cell.span().lower() + Polynomials.value(offset, centre),
                            Polynomials.slope(offset, centre) * 2 / cell.length(),
                            cell.length() / count,
                            Polynomials.value(
                                    Polynomials.integral(Polynomials.zoom(cell.drift(), centre, radius), 0.5), 1),
                            mesh.equation().uniformKilling()
                                    + Math.max(
                                            0,
                                            Polynomials.range(Polynomials.zoom(cell.killing(), centre, radius))
                                                    .middle()));
                    return new SegmentWithEnd(
                            segment,
                            i == count - 1
                                    ? cell.span().upper()
                                    : cell.span().lower() + Polynomials.value(offset, centre + radius));
                })
                .toList();
    }

    /**
     * The segments in the tip on a side, from left to right; none unless that end is singular. On each, the pole (δ −
     * 1)/(2y) of the drift is replaced by its exact mean.
     */
    private List<SegmentWithEnd> segmentsOfTip(Side side) {
        List<SegmentWithEnd> inLayer = new ArrayList<>();
        if (mesh.end(side) instanceof Junction.Singular end) {
            SingularTip tip = end.tip();
            for (int i = 0; i < SEGMENTS_OF_A_TIP; i++) {
                double near = Math.scalb(tip.length(), -1 - i);
                double middle = 1.5 * near;
                double away = (tip.dimension() - 1) * StrictMath.log(2) / (2 * near);
                Link segment = new Link(
                        side.pick(0, mesh.equation().interfaces().size()),
                        tip.toX(middle),
                        tip.sigma(tip.share(middle) * tip.span().width()),
                        near,
                        -side.sign() * (away + finiteOrZero(tip.residualDrift(middle))),
                        mesh.equation().uniformKilling()
                                + Math.max(0, tip.killing().at(tip.share(middle))));
                inLayer.add(new SegmentWithEnd(segment, tip.toX(side.pick(2 * near, near))));
            }
        }
        if (side == Side.LOWER) {
            Collections.reverse(inLayer);
        }
        return inLayer;
    }

    /**
     * The drift b̃ beside the pole vanishes at the end, but computes as NaN where the distance in x has underflowed.
     */
    private static double finiteOrZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    private static double share(Mesh mesh, int junction, Side toward) {
        return mesh.junctions().get(junction) instanceof Junction.SkewBrownian skewed ? skewed.share(toward) : 1;
    }

    /**
     * Sets the rates for other coefficients on the same nodes. Those of walls and membranes are multiplied by
     * {@code uptakes}.
     */
    public void setRates(ToDoubleFunction<Link> drift, ToDoubleFunction<Link> killing, double uptakes) {
        for (Node node : nodes) {
            node.up = uptakes * node.throughUp;
            node.down = uptakes * node.throughDown;
            node.death = uptakes * node.uptake;
            node.time = 0;
        }
        for (AttachedSegment attached : segments) {
            double length = attached.segment.length;
            double push = drift.applyAsDouble(attached.segment);
            double rate = killing.applyAsDouble(attached.segment);
            join(nodes.get(attached.below), Side.UPPER, attached.fromBelow, length, push, rate);
            join(nodes.get(attached.below + 1), Side.LOWER, attached.fromAbove, length, push, rate);
        }
    }

    /**
     * Adds to a node the excursions into one segment of length L. With the drift b away from the node and s = √(b² +
     * 2·killing), they cross it at the rate s·e^(bL)/sinh sL, and cross or die at the rate b + s·coth sL. The
     * difference is the killing times the time that they take. Where few die it loses its digits, so the limit for no
     * killing is used.
     */
    private static void join(Node node, Side toward, double share, double length, double drift, double killing) {
        double rise = toward.sign() * drift * length;
        double root = Math.sqrt(rise * rise + 2 * killing * length * length);
        double crossing = root == 0 ? 1 : -2 * root * StrictMath.exp(rise - root) / StrictMath.expm1(-2 * root);
        double time = root - Math.abs(rise) > NEAR_ZERO * (1 + root)
                ? (rise + root / StrictMath.tanh(root) - crossing) / (killing * length)
                : length * (Math.abs(rise) < NEAR_ZERO ? 1 : (-2 * rise / StrictMath.expm1(-2 * rise) - 1) / rise);
        if (toward == Side.UPPER) {
            node.up = share * crossing / length;
        } else {
            node.down = share * crossing / length;
        }
        node.time += share * time;
        node.death += share * time * killing;
    }

    /**
     * For each node, the probability of getting to an open end alive if {@code forEscape}, and otherwise the mean time
     * alive with the open ends reflecting. The tridiagonal system is solved by elimination from below.
     */
    double[] solve(boolean forEscape) {
        int count = nodes.size();
        double[] values = new double[count];
        double[] onward = new double[count];
        double leaking = 0;
        for (int i = 0; i < count; i++) {
            Node node = nodes.get(i);
            boolean open = (i == 0 || i == count - 1)
                    && mesh.end(i == 0 ? Side.LOWER : Side.UPPER) instanceof Junction.OutOfReach;
            if (Double.isInfinite(node.death) || (open && forEscape)) {
                values[i] = open ? 1 : 0;
                leaking = 1;
                continue;
            }
            double leak = node.death + node.down * leaking;
            double gain = (forEscape ? 0 : node.time) + (node.down > 0 ? node.down * values[i - 1] : 0);
            double total = leak + node.up;
            values[i] = gain == 0 ? 0 : gain / total;
            onward[i] = total == 0 ? 0 : node.up / total;
            leaking = total == 0 ? 1 : leak / total;
        }
        for (int i = count - 2; i >= 0; i--) {
            values[i] += onward[i] > 0 ? onward[i] * values[i + 1] : 0;
        }
        return values;
    }

    /**
     * The largest of the values at the nodes within the start or, if it holds none, at the nearest node that does not
     * absorb.
     */
    double fromTheStart(double[] values, Interval start) {
        IntToDoubleFunction distance = i -> Math.abs(nodes.get(i).x - start.clamp(nodes.get(i).x));
        double nearest = IntStream.range(0, nodes.size())
                .filter(i -> Double.isFinite(nodes.get(i).death))
                .mapToDouble(distance)
                .min()
                .orElse(0);
        return IntStream.range(0, nodes.size())
                .filter(i -> distance.applyAsDouble(i) <= nearest)
                .mapToDouble(i -> values[i])
                .reduce(0, Math::max);
    }

    /** The x of each node. The faces of a membrane lie one double to either side of it. */
    public double[] places() {
        return nodes.stream()
                .mapToDouble(node -> node.throughUp > 0
                        ? Math.nextDown(node.x)
                        : node.throughDown > 0 ? Math.nextUp(node.x) : node.x)
                .toArray();
    }

    /**
     * Advances the live mass at the nodes by one step of the implicit Euler scheme. Mass that gets to a node at or
     * beyond either of the {@code walls} is lost. The unknown at a node is its mass over its time. Elimination from
     * below gives, for each node, the share of what leaves it that never gets to the next one up.
     */
    public void advance(double[] mass, double duration, Interval walls) {
        int count = nodes.size();
        double[] totals = new double[count];
        double lost = 0;
        double arriving = 0;
        for (int i = 0; i < count; i++) {
            Node node = nodes.get(i);
            boolean absorbs = Double.isInfinite(node.death) || node.x <= walls.lower() || node.x >= walls.upper();
            double loss = node.time / duration + node.death + node.down * lost;
            totals[i] = absorbs ? Double.POSITIVE_INFINITY : loss + node.up;
            mass[i] = mass[i] / duration + arriving;
            lost = absorbs ? 1 : loss / totals[i];
            arriving = mass[i] * (node.up / totals[i]);
        }
        arriving = 0;
        for (int i = count - 1; i >= 0; i--) {
            double unknown = (mass[i] + arriving) / totals[i];
            arriving = nodes.get(i).down * unknown;
            mass[i] = unknown * nodes.get(i).time;
        }
    }

    /** The nodes of each kind of junction. */
    private static final class JunctionNodes implements Junction.Cases<List<Node>> {
        private static List<Node> one(Junction junction, double death) {
            return List.of(new Node(junction.x(), death));
        }

        @Override
        public List<Node> twoSided(Junction.TwoSided junction) {
            return one(junction, 0);
        }

        @Override
        public List<Node> reflecting(Junction.Reflecting junction) {
            return one(junction, 0);
        }

        @Override
        public List<Node> absorbing(Junction.Absorbing junction) {
            return one(junction, Double.POSITIVE_INFINITY);
        }

        @Override
        public List<Node> reactive(Junction.Reactive junction) {
            return one(junction, junction.elasticWall().uptake());
        }

        @Override
        public List<Node> membrane(Junction.Membrane junction) {
            List<Node> faces = List.of(new Node(junction.x(), 0), new Node(junction.x(), 0));
            faces.get(0).throughUp = junction.below().uptake();
            faces.get(1).throughDown = junction.above().uptake();
            return faces;
        }

        @Override
        public List<Node> singular(Junction.Singular junction) {
            return one(junction, junction.absorbs() ? Double.POSITIVE_INFINITY : 0);
        }

        @Override
        public List<Node> outOfReach(Junction.OutOfReach junction) {
            return one(junction, 0);
        }
    }
}
