package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Functions of time as polynomials on a row of time cells. Within a cell their variable u runs from −1 to 1, linearly
 * in the intrinsic time s = ∫F dt. Curves that are fitted with F = 1 are polynomials in t itself.
 */
public final class TimeCurves implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int PARTS_OF_A_RANGE = 8;

    /** {@link #smoothUntil} passes over short cells for at most this share of the span. */
    private static final double BRIEF = 1e-3;

    /**
     * One cell.
     *
     * @param length its duration in intrinsic time
     * @param offset t less the cell's start, as a polynomial in u
     * @param values each curve, as a polynomial in u
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record TimeCell(double length, double[] offset, double[][] values, boolean isInstant) implements Serializable {}

    private final double[] edges;
    private final TimeCell[] cells;
    private final GuideTable guide;
    private final double[] breakpoints;

    TimeCurves(double[] edges, List<TimeCell> cells, double[] breakpoints) {
        this.breakpoints = breakpoints;
        this.edges = edges;
        this.cells = cells.toArray(TimeCell[]::new);
        guide = new GuideTable(Arrays.copyOfRange(edges, 1, edges.length - 1));
    }

    /** The number of time cells. */
    public int cellCount() {
        return cells.length;
    }

    /** The time at which a cell begins. The number of cells gives the end of the last. */
    public double edge(int cell) {
        return edges[cell];
    }

    public Interval span() {
        return new Interval(edges[0], edges[cells.length]);
    }

    public Interval span(int cell) {
        return new Interval(edges[cell], edges[cell + 1]);
    }

    /** The cell that holds a time; on an edge, the later one. */
    public int cellAt(double time) {
        return guide.rank(time);
    }

    /**
     * Whether a cell is too short for the noise to move a path, as those beside an infinite slope are. Its values are
     * not fitted.
     */
    public boolean isInstant(int cell) {
        return cells[cell].isInstant;
    }

    /** The duration of a cell in intrinsic time. */
    public double length(int cell) {
        return cells[cell].length;
    }

    /** The intrinsic time from the start of a cell to a time, which is clamped to the cell. */
    public double intrinsicTimeAt(int cell, double time) {
        double length = length(cell);
        if (time <= edges[cell] || time >= edges[cell + 1]) {
            return time <= edges[cell] ? 0 : length;
        }
        double u = Polynomials.solve(cells[cell].offset, time - edges[cell]);
        return Math.max(0, Math.min(length, length * (1 + u) / 2));
    }

    /** The inverse of the time change: the t at which some intrinsic time has passed since the start of a cell. */
    public double timeAt(int cell, double intrinsic) {
        double[] offset = cells[cell].offset;
        // u = share − 1 would round a tiny share away, so the tangent at u = −1 serves for it.
        double share = 2 * intrinsic / length(cell);
        double elapsed = share < Exactness.TOLERANCE
                ? share * Polynomials.slope(offset, -1)
                : Polynomials.value(offset, share - 1);
        return Math.min(edges[cell + 1], edges[cell] + elapsed);
    }

    /**
     * How far from a time the curves can be sampled without missing anything: to the end of its cell, and on over cells
     * that are short only because they are near a point where a slope is infinite.
     */
    public double smoothUntil(double time) {
        int cell = cellAt(time);
        while (cell + 1 < cells.length
                && edges[cell + 2] - time < BRIEF * span().width()
                && Arrays.binarySearch(breakpoints, edges[cell + 1]) < 0
                && isGentle(cell)
                && isGentle(cell + 1)) {
            cell++;
        }
        return edges[cell + 1];
    }

    /** Whether no curve is far larger in a cell than it is at the ends and the middle of the span. */
    private boolean isGentle(int cell) {
        return IntStream.range(0, cells[cell].values.length)
                .allMatch(curve -> Polynomials.range(polynomial(cell, curve)).magnitude()
                        <= 2
                                * DoubleStream.of(span().lower(), span().middle(), span().upper())
                                        .map(time -> Math.abs(at(curve, time)))
                                        .max()
                                        .orElseThrow());
    }

    /** Whether some time lies within one cell, on which all curves are constant. */
    public boolean areFlat(Interval times) {
        int cell = cellAt(times.lower());
        return times.upper() <= edges[cell + 1]
                && Stream.of(cells[cell].values).allMatch(polynomial -> polynomial.length == 1);
    }

    /** The value of a curve at a time; beyond the last cell, its value at the end. */
    public double at(int curve, double time) {
        int cell = cellAt(time);
        return Polynomials.value(polynomial(cell, curve), 2 * intrinsicTimeAt(cell, time) / length(cell) - 1);
    }

    /** The integral of a curve against the intrinsic time, between two times within the span. */
    public double integral(int curve, Interval times) {
        double sum = 0;
        for (int cell = cellAt(times.lower()); cell < cells.length && edges[cell] < times.upper(); cell++) {
            double length = length(cell);
            double[] primitive = Polynomials.integral(polynomial(cell, curve), length / 2);
            double from = intrinsicTimeAt(cell, times.lower());
            sum += Polynomials.value(primitive, 2 * intrinsicTimeAt(cell, times.upper()) / length - 1)
                    - (from == 0 ? 0 : Polynomials.value(primitive, 2 * from / length - 1));
        }
        return sum;
    }

    /** A curve on a cell, as a polynomial in u. The caller must not change the array. */
    public double[] polynomial(int cell, int curve) {
        return cells[cell].values[curve];
    }

    Interval range(int cell, int curve) {
        return Polynomials.range(polynomial(cell, curve), PARTS_OF_A_RANGE);
    }

    /** Encloses a curve on all the cells that meet a span of time. */
    public Interval range(int curve, Interval times) {
        return IntStream.rangeClosed(
                        cellAt(times.lower()), Math.max(cellAt(times.lower()), cellAt(Math.nextDown(times.upper()))))
                .mapToObj(cell -> range(cell, curve))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The mean over the span of bounds that hold in each cell. */
    Interval mean(IntFunction<Interval> ofCell) {
        return IntStream.range(0, cells.length)
                .mapToObj(cell -> ofCell.apply(cell).times(span(cell).width() / span().width()))
                .reduce(Interval.ZERO, Interval::plus);
    }

    /**
     * The constant ratio of two curves, if they have one. It is read off the first cell in whose middle the second
     * curve is far from 0.
     */
    OptionalDouble ratio(int curve, int other) {
        IntToDoubleFunction size =
                cell -> Polynomials.range(polynomial(cell, other)).magnitude();
        double ratio = IntStream.range(0, cells.length)
                .filter(cell -> Math.abs(polynomial(cell, other)[0]) > Exactness.TOLERANCE * size.applyAsDouble(cell))
                .mapToDouble(cell -> polynomial(cell, curve)[0] / polynomial(cell, other)[0])
                .findFirst()
                .orElse(Double.NaN);
        return IntStream.range(0, cells.length)
                        .allMatch(cell -> Polynomials.range(Polynomials.plus(
                                                polynomial(cell, curve), -ratio, polynomial(cell, other)))
                                        .magnitude()
                                <= Exactness.HARMLESS / 100 * Math.abs(ratio) * size.applyAsDouble(cell))
                ? OptionalDouble.of(ratio)
                : OptionalDouble.empty();
    }
}
