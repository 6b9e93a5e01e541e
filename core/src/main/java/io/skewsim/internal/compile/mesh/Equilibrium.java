package io.skewsim.internal.compile.mesh;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The stationary law, whose density at unit diffusion is e^(2B), on a mesh that holds all but a negligible part of it.
 * Meshes for ever longer horizons are laid until the density has died out at each open end.
 */
public final class Equilibrium {
    /** Each round takes a free path four times as far. */
    private static final double LONGER = 16;

    private static final int MOST_ROUNDS = 15;
    /** A mesh that has grown by this many cells is widened no further. */
    private static final int MOST_NEW_CELLS = 5000;
    /** The chance of getting to a place is some times the law's mass beyond it. */
    private static final double MARGIN = 1e-6;
    /** What a heavy tail may still hold after the last round. */
    private static final double LAST_RESORT = 1e-12;
    /** The search for another well takes this many steps, each this much longer than the last, up to this far. */
    private static final int PROBES = 3000;

    private static final double STRIDE = 1.05;
    private static final double FURTHEST = 1e60;
    /** A drift this many times 1/√T is no obstacle to a first cell. */
    private static final double MILD = 1e3;

    private final Mesh mesh;
    /** B at the lower end of each cell, and at the upper; it is about 0 at its highest. */
    private final double[][] levels;

    private final double mass;

    private Equilibrium(Mesh mesh) {
        this.mesh = mesh;
        List<Cell> cells = mesh.cells();
        double[] rises = new double[2 * cells.size() - 1];
        Arrays.setAll(
                rises,
                i -> i % 2 == 0
                        ? cells.get(i / 2).meanDrift() * cells.get(i / 2).length()
                        : step(cells.get(i / 2), cells.get(i / 2 + 1)));
        double[] rough = summed(rises, 0);
        double[] all = summed(
                rises,
                IntStream.range(0, rough.length)
                        .reduce((best, i) -> rough[i] > rough[best] ? i : best)
                        .orElseThrow());
        levels = new double[2][cells.size()];
        Side.BOTH.forEach(end -> Arrays.setAll(levels[end.index()], i -> all[2 * i + end.index()]));
        mass = IntStream.range(0, cells.size())
                .mapToDouble(i -> StrictMath.exp(levels[0][i] + levels[1][i])
                        * cells.get(i).length())
                .reduce(0, Double::sum);
    }

    private double step(Cell left, Cell right) {
        return left.sharesFormulasWith(right)
                ? 0
                : Crossing.between(mesh.equation(), left, right).potentialStep();
    }

    /** Outward from an index at which the sum is 0, so that a far, steep slope costs no digits. */
    private static double[] summed(double[] rises, int origin) {
        double[] sums = new double[rises.length + 1];
        for (int i = origin; i < rises.length; i++) {
            sums[i + 1] = sums[i] + rises[i];
        }
        for (int i = origin - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] - rises[i];
        }
        return sums;
    }

    public static Equilibrium of(Equation equation, double negligible) {
        requireNoExit(equation);
        Interval span = seeds(equation);
        double horizon = equation.horizon();
        Equilibrium law = lay(equation, span, horizon, negligible);
        int firstCells = law.mesh.cells().size();
        for (int round = 1; round < MOST_ROUNDS && law.mesh.cells().size() < 2 * firstCells + MOST_NEW_CELLS; round++) {
            if (law.tail() > negligible) {
                horizon *= LONGER;
            } else {
                Interval wider = law.withOtherWells(span, negligible);
                if (wider.equals(span)) {
                    return law;
                }
                span = wider;
            }
            law = lay(equation, span, horizon, negligible);
        }
        if (law.tail() <= LAST_RESORT && law.withOtherWells(span, LAST_RESORT).equals(span)) {
            return law;
        }
        Side side = law.tail(Side.LOWER) > law.tail(Side.UPPER) ? Side.LOWER : Side.UPPER;
        throw refusal(
                equation,
                "its density has not died out by x = " + show(law.mesh.end(side).x(), 3)
                        + ". Add a reflecting wall, or a drift that holds the process back");
    }

    private static Equilibrium lay(Equation equation, Interval span, double horizon, double negligible) {
        Mesh mesh;
        try {
            mesh = Mesh.of(equation.over(span, horizon), equation.horizon(), MARGIN * negligible);
        } catch (InvalidInputException e) {
            throw refusal(equation, "in the long run it meets this: " + e.getMessage());
        }
        if (mesh.singularEnds().stream().anyMatch(Junction.Singular::absorbs)) {
            throw ending(equation);
        }
        return new Equilibrium(mesh);
    }

    private static InvalidInputException refusal(Equation equation, String cause) {
        return equation.refusal("start", "the process has no stationary law, since " + cause);
    }

    private static InvalidInputException ending(Equation equation) {
        return refusal(
                equation,
                "its paths end, at a wall or by killing. Give the law that they start from, as in"
                        + " start = { density = \"1\", range = [0, 1] }");
    }

    /** Whether a singular wall is ever reached, the mesh will show. */
    private static void requireNoExit(Equation equation) {
        boolean kills = IntStream.rangeClosed(0, equation.interfaces().size())
                .mapToObj(equation::killing)
                .anyMatch(rate -> !rate.isConstant() || rate.at(0) > 0);
        if (kills
                || Side.BOTH.stream()
                        .filter(side -> equation.wall(side).absorbs()
                                || equation.wall(side).rate() > 0)
                        .anyMatch(side -> Diagnosis.ofWall(equation, side).isEmpty())) {
            throw ending(equation);
        }
    }

    /** From a point in the first layer to one in the last, of those that a β of ±1 does not drain. */
    private static Interval seeds(Equation equation) {
        List<Equation.Interface> interfaces = equation.interfaces();
        int first = 0;
        int last = interfaces.size();
        for (int i = 0; i < interfaces.size(); i++) {
            first = interfaces.get(i).skewness() == 1 ? i + 1 : first;
            last = interfaces.get(i).skewness() == -1 ? Math.min(last, i) : last;
        }
        if (first > last) {
            throw equation.refusal(
                    "start",
                    "interfaces with beta = -1 and 1 part the line, so there are many stationary"
                            + " laws; give the start as a density");
        }
        return Interval.between(seed(equation, first), seed(equation, last));
    }

    /** The plainest number at which the formulas are regular and the drift is mild. Positive ones come first. */
    private static double seed(Equation equation, int layer) {
        Interval span = new Interval(equation.leftOf(layer), equation.leftOf(layer + 1));
        double origin = span.isFinite()
                ? span.middle()
                : Double.isFinite(span.lower()) ? span.lower() : Double.isFinite(span.upper()) ? span.upper() : 0;
        DoubleUnaryOperator steepness =
                x -> Math.abs(Coefficients.around(equation, layer, x).at(x, 1).unitDrift());
        return DoubleStream.of(0, 1, -1)
                .flatMap(sign -> IntStream.range(0, 40)
                        .mapToDouble(k -> origin + sign * StrictMath.pow(10, k % 2 == 0 ? k / 2 : -(k + 1) / 2)))
                .filter(x -> span.lower() < x && x < span.upper())
                .filter(x -> Coefficients.around(equation, layer, x).areRegularOn(Interval.point(x)))
                .boxed()
                .min(Comparator.comparingDouble(
                        x -> Math.max(MILD, steepness.applyAsDouble(x) * Math.sqrt(equation.horizon()))))
                .orElseThrow(() -> equation.refusal(
                        "start",
                        "no point was found at which the formulas are regular; check them, and give both walls"));
    }

    private double tail() {
        return Math.max(tail(Side.LOWER), tail(Side.UPPER));
    }

    /** The share that the law would have over as long a range again, at its density on an open end. */
    private double tail(Side side) {
        double length = mesh.cells().stream().mapToDouble(Cell::length).reduce(0, Double::sum);
        return mesh.end(side) instanceof Junction.OutOfReach ? StrictMath.exp(2 * level(side)) * length / mass : 0;
    }

    private Interval withOtherWells(Interval span, double negligible) {
        return Side.BOTH.stream()
                .filter(side -> mesh.end(side) instanceof Junction.OutOfReach)
                .flatMap(side -> otherWell(side, negligible).stream().mapToObj(Interval::point))
                .reduce(span, Interval::hull);
    }

    /** The first x beyond an end, before a wall or a singular point, at which B by the midpoint rule has come back up. */
    private OptionalDouble otherWell(Side side, double negligible) {
        Equation equation = mesh.equation();
        Cell outermost = mesh.cells().get(side.pick(0, mesh.cells().size() - 1));
        int layer = outermost.coefficients().layer();
        double limit = equation.leftOf(layer + side.index());
        double x = side.of(outermost.span());
        double stride = outermost.span().width() * (STRIDE - 1);
        double level = level(side);
        for (int i = 0; i < PROBES && Math.abs(x) < FURTHEST; i++) {
            stride = Math.min(stride, Math.abs(limit - x) / 2);
            Interval next = Interval.between(x, x + side.sign() * stride);
            Coefficients held = Coefficients.around(equation, layer, next.middle());
            if (!held.areRegularOn(next)) {
                stride /= 4;
                continue;
            }
            Coefficients.Values values = held.at(next.middle(), 1);
            double length = next.width() / values.sigma();
            level += side.sign() * values.unitDrift() * length;
            x = side.of(next);
            if (level > level(side) + 1 && StrictMath.exp(2 * level) * length > negligible * mass) {
                return OptionalDouble.of(x);
            }
            stride *= STRIDE;
        }
        return OptionalDouble.empty();
    }

    public Mesh mesh() {
        return mesh;
    }

    /** B at the lower end of a cell. */
    public double level(int cell) {
        return levels[Side.LOWER.index()][cell];
    }

    /** B where the cells end. */
    public double level(Side end) {
        return levels[end.index()][end.pick(0, mesh.cells().size() - 1)];
    }
}
