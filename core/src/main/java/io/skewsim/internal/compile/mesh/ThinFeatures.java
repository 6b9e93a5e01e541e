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
 * apart. The slope e^(−2B) of the scale function must change across the junction as it does across the feature, so β is
 * tanh of the rise of B. That leaves out the feature's resistance and speed measure, which are at most its width times
 * e^(2D), where D is the deepest fall of B on the way across. This must be negligible against the room on both sides.
 * See "Thin features" in docs/methods/compiling.md.
 */
final class ThinFeatures {
    /**
     * The most that the width times e^(2D) may be, as a share of the room. A hundred such features still keep to the
     * tolerance.
     */
    private static final double THIN = Exactness.TOLERANCE / 100;

    /**
     * A cell is tame if |b′|·T is at most this. The walk's clock rings about that often near it, so it need not be
     * merged.
     */
    private static final double TAME = 10;

    private final Equation equation;
    private final List<Cell> cells;
    private final NavigableMap<Integer, Junction> byEdge;
    private final double firstSpread;

    /** The rises of B in order: at edge 0, across cell 0, at edge 1, and so on. */
    private final double[] rises;

    /** The cells from edge {@code from} to edge {@code to}, with the junctions on those edges and between. */
    private record CellRange(int from, int to) {
        int edge(Side side) {
            return side == Side.LOWER ? from : to;
        }

        int outermostCell(Side side) {
            return side == Side.LOWER ? from : to - 1;
        }

        CellRange shortened(Side side) {
            return side == Side.LOWER ? new CellRange(from + 1, to) : new CellRange(from, to - 1);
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
    List<Mesh.PlacedJunction> placedJunctions() {
        NavigableMap<Integer, Mesh.PlacedJunction> placed = new TreeMap<>();
        byEdge.forEach((edge, junction) -> placed.put(edge, new Mesh.PlacedJunction(edge, edge, junction)));
        for (int from = 0, to = 0; from < cells.size(); from = ++to) {
            while (to < cells.size() && cells.get(to).length() <= THIN * firstSpread) {
                to++;
            }
            featureIn(new CellRange(from, to)).ifPresent(range -> {
                placed.subMap(range.from, true, range.to, true).clear();
                placed.put(range.from, new Mesh.PlacedJunction(range.from, range.to, merged(range)));
            });
        }
        return List.copyOf(placed.values());
    }

    /**
     * The thin feature within a range of short cells, if any. The range is halved from its coarser end until it is thin
     * or empty.
     */
    private Optional<CellRange> featureIn(CellRange shortCells) {
        CellRange range = withoutTameEnds(shortCells);
        while (!range.isEmpty() && !isThin(range)) {
            for (double excess = length(range) / 2; excess >= 0 && !range.isEmpty(); ) {
                Side coarser = outermost(range, Side.LOWER).length()
                                > outermost(range, Side.UPPER).length()
                        ? Side.LOWER
                        : Side.UPPER;
                excess -= outermost(range, coarser).length();
                range = range.shortened(coarser);
            }
            range = withoutTameEnds(range);
        }
        return Optional.of(range).filter(found -> !found.isEmpty());
    }

    /**
     * Drops the tame cells at each end. They are short only because the start or a feature is near, and stay with their
     * layer.
     */
    private CellRange withoutTameEnds(CellRange given) {
        CellRange range = given;
        for (Side side : Side.BOTH) {
            while (!range.isEmpty()
                    && !byEdge.containsKey(range.edge(side))
                    && outermost(range, side).driftRange().width() * equation.horizon()
                            <= TAME * outermost(range, side).length()) {
                range = range.shortened(side);
            }
        }
        return range;
    }

    private boolean isThin(CellRange range) {
        List<Side> open = openSides(range);
        if (open.isEmpty()
                || byEdge.subMap(range.from, true, range.to, true).values().stream()
                        .anyMatch(ThinFeatures::mustStay)) {
            return false;
        }
        double room = open.stream().mapToDouble(side -> room(range, side)).min().orElseThrow();
        // Killing within the feature is left out too. Its effect on a path, about √T·∫killing dy, counts as that
        // share of the room.
        double width = length(range)
                + room
                        * Math.sqrt(equation.horizon())
                        * cells.subList(range.from, range.to).stream()
                                .mapToDouble(cell -> cell.killingRange().magnitude() * cell.length())
                                .sum();
        return width <= THIN * room && width * StrictMath.exp(2 * deepestFall(range, uphill(range))) <= THIN * room;
    }

    /**
     * Whether a junction cannot be merged. A β can stand only for junctions that neither end a path nor hold it back.
     */
    private static boolean mustStay(Junction junction) {
        return !(junction instanceof Junction.SkewBrownian || junction instanceof Junction.OutOfReach);
    }

    /** The sides of a feature on which the working range goes on. */
    private List<Side> openSides(CellRange range) {
        return Side.BOTH.stream()
                .filter(side -> range.edge(side) > 0 && range.edge(side) < cells.size())
                .toList();
    }

    /** The side to which the feature sends a path. */
    private Side uphill(CellRange range) {
        List<Side> open = openSides(range);
        if (open.size() == 1) {
            return open.get(0);
        }
        return deepestFall(range, Side.UPPER) <= deepestFall(range, Side.LOWER) ? Side.UPPER : Side.LOWER;
    }

    /** The greatest fall of B from any point of the feature to a later one, on the way toward a side. */
    private double deepestFall(CellRange range, Side toward) {
        double fall = 0;
        double deepest = 0;
        for (int i = 2 * range.edge(toward.opposite()); 2 * range.from <= i && i <= 2 * range.to; i += toward.sign()) {
            fall = Math.max(0, fall - toward.sign() * rises[i]);
            deepest = Math.max(deepest, fall);
        }
        return Double.isNaN(deepest) ? Double.POSITIVE_INFINITY : deepest;
    }

    /** How far a path can spread beside the feature before B has changed by about 1, or the range has ended. */
    private double room(CellRange range, Side side) {
        double room = 0;
        double rise = 0;
        for (int i = range.outermostCell(side) + side.sign();
                i >= 0 && i < cells.size() && room < firstSpread && Math.abs(rise) < 1;
                i += side.sign()) {
            room += Math.min(
                    cells.get(i).length(), 1 / cells.get(i).driftRange().magnitude());
            rise += rises[2 * i + 1] + rises[2 * i + 1 + side.sign()];
        }
        return Math.min(room, firstSpread);
    }

    /**
     * The junction that replaces a feature. Each interface within it gets a share of the local time in proportion to
     * the speed density e^(2B) there, which is followed across from the value 1 on the uphill side.
     */
    private Junction merged(CellRange range) {
        cells.subList(range.from, range.to).forEach(this::requireResolved);
        Side uphill = uphill(range);
        boolean wall = openSides(range).size() == 1;
        List<Junction.LocalTimeScale> weighted = new ArrayList<>();
        double speed = 1;
        for (int i = 2 * range.edge(uphill); 2 * range.from <= i && i <= 2 * range.to; i -= uphill.sign()) {
            boolean endOfRange = i == 0 || i == rises.length - 1;
            double beyond = endOfRange ? 0 : speed * StrictMath.exp(-2 * uphill.sign() * rises[i]);
            if (i % 2 == 0 && byEdge.get(i / 2) instanceof Junction.SkewBrownian inner) {
                for (Junction.LocalTimeScale scale : inner.localTimeScales()) {
                    weighted.add(
                            new Junction.LocalTimeScale(scale.interfaceIndex(), scale.factor() * (speed + beyond)));
                }
            }
            speed = beyond;
        }
        double total = 1 + speed;
        List<Junction.LocalTimeScale> localTimeScales = weighted.stream()
                .map(scale -> new Junction.LocalTimeScale(scale.interfaceIndex(), scale.factor() / total))
                .toList();
        Interval extent = outermost(range, Side.LOWER)
                .span()
                .hull(outermost(range, Side.UPPER).span());
        return wall
                ? new Junction.Reflecting(extent, uphill.opposite(), localTimeScales)
                : new Junction.TwoSided(
                        extent, uphill.sign() * CellBoundary.skewness(1, speed), localTimeScales, "interface");
    }

    /** Refuses a cell on which moving an edge by the rounding of x would change B by more than the tolerance. */
    private void requireResolved(Cell cell) {
        if (cell.reachProbability() * cell.driftRange().magnitude() * cell.rounding() > Exactness.TOLERANCE) {
            throw MeshRefusal.unresolved(equation, cell);
        }
    }

    private Cell outermost(CellRange range, Side side) {
        return cells.get(range.outermostCell(side));
    }

    private double length(CellRange range) {
        return cells.subList(range.from, range.to).stream()
                .mapToDouble(Cell::length)
                .reduce(0, Double::sum);
    }
}
