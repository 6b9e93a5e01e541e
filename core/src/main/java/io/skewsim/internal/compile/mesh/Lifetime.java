package io.skewsim.internal.compile.mesh;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A mesh for paths that are followed until they end, and their mean time alive. The edges of its cells make a
 * birth-and-death chain, with each cell's mean drift, so both are estimates.
 *
 * @param mean from the slowest start
 * @param longestMean from anywhere in the mesh
 */
public record Lifetime(Mesh mesh, double mean, double longestMean) {
    /** The first horizon that is tried, in mean times alive. */
    private static final double MEANS = 50;
    /** Each further round takes a free path four times as far. */
    private static final double LONGER = 16;

    private static final int MOST_ROUNDS = 36;
    private static final int MOST_NEW_CELLS = 5000;
    /** Where doubles end first, this chance of leaving the range is accepted. */
    private static final double LAST_RESORT = 1e-12;

    private static final double FEW = 1e-6;

    /** An edge, with its rates for each unit of local time, and the time that passes in such a unit. */
    private static final class Node {
        final double x;
        double up;
        double down;
        double death;
        double time;

        Node(double x, double death) {
            this.x = x;
            this.death = death;
        }
    }

    /** Lays meshes for ever longer horizons, until hardly a path leaves one alive, or adds to the mean by doing so. */
    public static Lifetime of(Equation equation, double negligible, Function<Equation, Mesh> lay) {
        double horizon = firstHorizon(equation);
        int mostCells = Integer.MAX_VALUE;
        Mesh mesh = lay.apply(equation.over(equation.start(), horizon));
        for (int round = 0; ; round++) {
            mostCells = Math.min(mostCells, 2 * mesh.cells().size() + MOST_NEW_CELLS);
            List<Node> nodes = nodes(mesh);
            double[] means = solve(nodes, mesh, false);
            double mean = fromTheStart(nodes, means, equation.start());
            double escape = fromTheStart(nodes, solve(nodes, mesh, true), equation.start());
            boolean last = round == MOST_ROUNDS || mesh.cells().size() > mostCells;
            boolean finite = Double.isFinite(mean)
                    && escape * Math.max(means[0], means[means.length - 1]) <= Exactness.TOLERANCE * mean;
            if (round == 0 && mean > 0 && MEANS * LONGER * mean < horizon) {
                horizon = MEANS * mean;
            } else if (finite
                    && (last ? escape <= Math.max(negligible, LAST_RESORT) : escape <= negligible && horizon >= mean)) {
                return new Lifetime(
                        mesh, mean > 0 ? mean : horizon, Arrays.stream(means).reduce(0, Math::max));
            } else if (last || (!Double.isFinite(mean) && isClosed(mesh))) {
                throw endless(equation);
            } else {
                horizon = Double.isFinite(mean) ? Math.max(LONGER * horizon, MEANS * mean) : LONGER * horizon;
            }
            try {
                mesh = lay.apply(equation.over(equation.start(), horizon));
            } catch (InvalidInputException e) {
                throw finite ? e : endless(equation);
            }
        }
    }

    public static InvalidInputException endless(Equation equation) {
        return equation.refusal(
                "horizon",
                "inf needs a finite mean time alive, and here paths may never end, or end too slowly, as without a drift"
                        + " toward the exit; give a number, or add a wall or killing");
    }

    private static boolean isClosed(Mesh mesh) {
        return Side.BOTH.stream().noneMatch(side -> mesh.end(side) instanceof Junction.OutOfReach);
    }

    /** The time that the noise takes to the nearest wall, or else 1. */
    private static double firstHorizon(Equation equation) {
        double x = equation.start().middle();
        double sigma =
                Coefficients.around(equation, equation.layerAt(x), x).at(x, 1).sigma();
        return Side.BOTH.stream()
                .mapToDouble(side -> Math.pow((equation.wall(side).at() - x) / sigma, 2))
                .filter(time -> time > 0 && Double.isFinite(time))
                .min()
                .orElse(1);
    }

    private static List<Node> nodes(Mesh mesh) {
        List<Node> nodes = new ArrayList<>(mesh.junctions().get(0).match(new Nodes()));
        for (int i = 0; i < mesh.layers().size(); i++) {
            List<Cell> cells = mesh.layers().get(i).cells();
            for (int j = 0; j < cells.size(); j++) {
                Cell cell = cells.get(j);
                boolean isLast = j == cells.size() - 1;
                List<Node> next = isLast
                        ? mesh.junctions().get(i + 1).match(new Nodes())
                        : List.of(new Node(cell.span().upper(), 0));
                double killing = mesh.equation().uniformKilling()
                        + Math.max(0, cell.killingRange().middle());
                join(nodes.get(nodes.size() - 1), cell, Side.UPPER, j == 0 ? share(mesh, i, Side.UPPER) : 0.5, killing);
                join(next.get(0), cell, Side.LOWER, isLast ? share(mesh, i + 1, Side.LOWER) : 0.5, killing);
                nodes.addAll(next);
            }
        }
        return nodes;
    }

    private static double share(Mesh mesh, int junction, Side toward) {
        return mesh.junctions().get(junction) instanceof Junction.Skewed skewed
                ? (1 + toward.sign() * skewed.skewness()) / 2
                : 1;
    }

    /**
     * With the drift b and s = √(b² + 2·killing), excursions cross a length L at the rate s·e^(bL)/sinh sL, and cross or
     * die at the rate b + s·coth sL. Where few die, the limit for no killing keeps more digits.
     */
    private static void join(Node node, Cell cell, Side toward, double share, double killing) {
        double length = cell.length();
        double rise = toward.sign() * cell.meanDrift() * length;
        double root = Math.sqrt(rise * rise + 2 * killing * length * length);
        double crossing = root == 0 ? 1 : -2 * root * StrictMath.exp(rise - root) / StrictMath.expm1(-2 * root);
        double time = root - Math.abs(rise) > FEW * (1 + root)
                ? (rise + root / StrictMath.tanh(root) - crossing) / (killing * length)
                : length * (Math.abs(rise) < FEW ? 1 : (-2 * rise / StrictMath.expm1(-2 * rise) - 1) / rise);
        if (toward == Side.UPPER) {
            node.up = share * crossing / length;
        } else {
            node.down = share * crossing / length;
        }
        node.time += share * time;
        node.death += share * time * killing;
    }

    /** The mean time alive if open ends reflect, or else the chance of getting to one alive. */
    private static double[] solve(List<Node> nodes, Mesh mesh, boolean forEscape) {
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

    /** The largest at the edges within the start, or else at the nearest one that does not absorb. */
    private static double fromTheStart(List<Node> nodes, double[] values, Interval start) {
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

    /** The nodes of each kind of junction. A tip counts as its edge. */
    private static final class Nodes implements Junction.Cases<List<Node>> {
        private static List<Node> one(Junction junction, double death) {
            return List.of(new Node(junction.x(), death));
        }

        @Override
        public List<Node> skew(Junction.Skew junction) {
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
            return one(junction, junction.face().uptake());
        }

        @Override
        public List<Node> membrane(Junction.Membrane junction) {
            List<Node> faces = List.of(new Node(junction.x(), 0), new Node(junction.x(), 0));
            faces.get(0).up = junction.below().uptake();
            faces.get(1).down = junction.above().uptake();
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
