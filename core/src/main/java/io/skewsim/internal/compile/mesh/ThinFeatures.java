package io.skewsim.internal.compile.mesh;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.singular.MeshRefusal;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Makes one junction of a feature that is too narrow to walk through: a steep step, a spike, or interfaces a hair
 * apart. Its β is tanh of the rise of the potential B across it, which is the jump of the scale function. What that
 * leaves out, the feature's resistance and capacity, is at most its width times e^(2D), where D is the deepest fall of B
 * on the way across. It must be negligible against the room on both sides.
 */
final class ThinFeatures {
    /** As a share of that room. A hundred such features still keep to the tolerance. */
    private static final double THIN = Exactness.TOLERANCE / 100;

    /** The largest |b′|·T of a cell that is no part of a feature. The walk rings about that often near it. */
    private static final double TAME = 10;

    private final Equation equation;
    private final List<Cell> cells;
    private final NavigableMap<Integer, Junction> byEdge;
    private final double firstSpread;

    /** The rises of B in order: at edge 0, across cell 0, at edge 1, and so on. */
    private final double[] rises;

    /** The cells from edge {@code from} to edge {@code to}, with the junctions on those edges and between. */
    private record Run(int from, int to) {
        int edge(Side side) {
            return side == Side.LOWER ? from : to;
        }

        int outermostCell(Side side) {
            return side == Side.LOWER ? from : to - 1;
        }

        Run shortened(Side side) {
            return side == Side.LOWER ? new Run(from + 1, to) : new Run(from, to - 1);
        }

        boolean isEmpty() {
            return from >= to;
        }
    }

    ThinFeatures(
            Equation equation,
            double firstTime,
            List<Cell> cells,
            NavigableMap<Integer, Junction> byEdge,
            double[] potentialSteps) {
        this.equation = equation;
        this.cells = cells;
        this.byEdge = byEdge;
        firstSpread = Math.sqrt(firstTime);
        rises = new double[2 * cells.size() + 1];
        Arrays.setAll(
                rises,
                i -> i % 2 == 0 ? potentialSteps[i / 2] : cells.get(i / 2).potentialRise());
    }

    /** Every junction from left to right, with each thin feature in place of those within it. */
    List<Mesh.Joint> joints() {
        NavigableMap<Integer, Mesh.Joint> joints = new TreeMap<>();
        byEdge.forEach((edge, junction) -> joints.put(edge, new Mesh.Joint(edge, edge, junction)));
        for (int from = 0, to = 0; from < cells.size(); from = ++to) {
            while (to < cells.size() && cells.get(to).length() <= THIN * firstSpread) {
                to++;
            }
            featureIn(new Run(from, to)).ifPresent(run -> {
                joints.subMap(run.from, true, run.to, true).clear();
                joints.put(run.from, new Mesh.Joint(run.from, run.to, merged(run)));
            });
        }
        return List.copyOf(joints.values());
    }

    /** Halves a run of short cells, from its coarser end, until it is thin or gone. */
    private Optional<Run> featureIn(Run shortCells) {
        Run run = withoutTameEnds(shortCells);
        while (!run.isEmpty() && !isThin(run)) {
            for (double excess = length(run) / 2; excess >= 0 && !run.isEmpty(); ) {
                Side coarser = outermost(run, Side.LOWER).length()
                                > outermost(run, Side.UPPER).length()
                        ? Side.LOWER
                        : Side.UPPER;
                excess -= outermost(run, coarser).length();
                run = run.shortened(coarser);
            }
            run = withoutTameEnds(run);
        }
        return Optional.of(run).filter(found -> !found.isEmpty());
    }

    /** A cell can be short only because the start or a feature is near. Such a cell stays with its layer. */
    private Run withoutTameEnds(Run given) {
        Run run = given;
        for (Side side : Side.BOTH) {
            while (!run.isEmpty()
                    && !byEdge.containsKey(run.edge(side))
                    && outermost(run, side).driftRange().width() * equation.horizon()
                            <= TAME * outermost(run, side).length()) {
                run = run.shortened(side);
            }
        }
        return run;
    }

    private boolean isThin(Run run) {
        List<Side> open = openSides(run);
        if (open.isEmpty()
                || byEdge.subMap(run.from, true, run.to, true).values().stream().anyMatch(ThinFeatures::mustStay)) {
            return false;
        }
        double room = open.stream().mapToDouble(side -> room(run, side)).min().orElseThrow();
        // Deaths within it count as a width in which the paths of the room would as likely die.
        double width = length(run)
                + room
                        * Math.sqrt(equation.horizon())
                        * cells.subList(run.from, run.to).stream()
                                .mapToDouble(cell -> cell.killingRange().magnitude() * cell.length())
                                .sum();
        return width <= THIN * room && width * StrictMath.exp(2 * deepestFall(run, uphill(run))) <= THIN * room;
    }

    /** Only kinds that conserve the path at one point can be summed up in a β. */
    private static boolean mustStay(Junction junction) {
        return !(junction instanceof Junction.Skewed || junction instanceof Junction.OutOfReach);
    }

    /** The sides on which the range goes on. */
    private List<Side> openSides(Run run) {
        return Side.BOTH.stream()
                .filter(side -> run.edge(side) > 0 && run.edge(side) < cells.size())
                .toList();
    }

    /** The side to which the feature sends a path. */
    private Side uphill(Run run) {
        List<Side> open = openSides(run);
        if (open.size() == 1) {
            return open.get(0);
        }
        return deepestFall(run, Side.UPPER) <= deepestFall(run, Side.LOWER) ? Side.UPPER : Side.LOWER;
    }

    private double deepestFall(Run run, Side toward) {
        double fall = 0;
        double deepest = 0;
        for (int i = 2 * run.edge(toward.opposite()); 2 * run.from <= i && i <= 2 * run.to; i += toward.sign()) {
            fall = Math.max(0, fall - toward.sign() * rises[i]);
            deepest = Math.max(deepest, fall);
        }
        return Double.isNaN(deepest) ? Double.POSITIVE_INFINITY : deepest;
    }

    /** How far a path can spread beside the feature before B has changed by about 1, or the range has ended. */
    private double room(Run run, Side side) {
        double room = 0;
        double rise = 0;
        for (int i = run.outermostCell(side) + side.sign();
                i >= 0 && i < cells.size() && room < firstSpread && Math.abs(rise) < 1;
                i += side.sign()) {
            room += Math.min(
                    cells.get(i).length(), 1 / cells.get(i).driftRange().magnitude());
            rise += rises[2 * i + 1] + rises[2 * i + 1 + side.sign()];
        }
        return Math.min(room, firstSpread);
    }

    /** Local times are in proportion to the speed density e^(2B), which is followed down from 1 on the uphill side. */
    private Junction merged(Run run) {
        cells.subList(run.from, run.to).forEach(this::requireResolved);
        Side uphill = uphill(run);
        boolean wall = openSides(run).size() == 1;
        List<Junction.Gauge> weighted = new ArrayList<>();
        double speed = 1;
        for (int i = 2 * run.edge(uphill); 2 * run.from <= i && i <= 2 * run.to; i -= uphill.sign()) {
            boolean endOfRange = i == 0 || i == rises.length - 1;
            double beyond = endOfRange ? 0 : speed * StrictMath.exp(-2 * uphill.sign() * rises[i]);
            if (i % 2 == 0 && byEdge.get(i / 2) instanceof Junction.Skewed inner) {
                for (Junction.Gauge gauge : inner.gauges()) {
                    weighted.add(new Junction.Gauge(gauge.boundary(), gauge.scale() * (speed + beyond)));
                }
            }
            speed = beyond;
        }
        double total = 1 + speed;
        List<Junction.Gauge> gauges = weighted.stream()
                .map(gauge -> new Junction.Gauge(gauge.boundary(), gauge.scale() / total))
                .toList();
        Interval extent = outermost(run, Side.LOWER)
                .span()
                .hull(outermost(run, Side.UPPER).span());
        return wall
                ? new Junction.Reflecting(extent, uphill.opposite(), gauges)
                : new Junction.Skew(extent, uphill.sign() * CellBoundary.skewness(1, speed), gauges, "interface");
    }

    /** Moving an edge by the rounding of x must not move B. */
    private void requireResolved(Cell cell) {
        if (cell.reach() * cell.driftRange().magnitude() * cell.rounding() > Exactness.TOLERANCE) {
            throw MeshRefusal.unresolved(equation, cell);
        }
    }

    private Cell outermost(Run run, Side side) {
        return cells.get(run.outermostCell(side));
    }

    private double length(Run run) {
        return cells.subList(run.from, run.to).stream()
                .mapToDouble(Cell::length)
                .reduce(0, Double::sum);
    }
}
