package io.skewsim.internal.formula;

import io.skewsim.Interpolation;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table as a function, or its derivative. Piece i lies between rows i − 1 and i, and is a polynomial of degree 3 at
 * most; the first and the last are constants, which reach to infinity.
 */
public final class Interpolant implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final TableRows rows;
    private final Interpolation interpolation;
    private final GuideTable guide;
    /** The slope at each row, for pchip; else empty. */
    private final double[] slopes;
    /** Whether this is the table's derivative. */
    private final boolean differentiated;

    public Interpolant(String name, TableRows rows, Interpolation interpolation) {
        this.name = name;
        this.rows = rows;
        this.interpolation = interpolation;
        guide = new GuideTable(rows.x);
        slopes = new double[interpolation == Interpolation.PCHIP ? rows.size() : 0];
        Arrays.setAll(slopes, this::monotoneSlope);
        differentiated = false;
    }

    private Interpolant(Interpolant primitive) {
        name = primitive.name;
        rows = primitive.rows;
        interpolation = primitive.interpolation;
        guide = primitive.guide;
        slopes = primitive.slopes;
        differentiated = true;
    }

    Interpolant derivative() {
        return new Interpolant(this);
    }

    /**
     * The slope at a row: a weighted harmonic mean of the secants beside it (Fritsch and Butland, 1984), and 0 where
     * they differ in sign.
     */
    private double monotoneSlope(int row) {
        int last = rows.size() - 1;
        if (last == 1) {
            return secant(1);
        }
        if (row == 0 || row == last) {
            return row == 0 ? endSlope(1, 2) : endSlope(last, last - 1);
        }
        if (Math.signum(secant(row)) * Math.signum(secant(row + 1)) <= 0) {
            return 0;
        }
        double before = 2 * width(row + 1) + width(row);
        double after = width(row + 1) + 2 * width(row);
        return (before + after) / (before / secant(row) + after / secant(row + 1));
    }

    /** The slope at an end: that of the parabola through three rows, held to what keeps the outer piece monotone. */
    private double endSlope(int outer, int inner) {
        double slope = ((2 * width(outer) + width(inner)) * secant(outer) - width(outer) * secant(inner))
                / (width(outer) + width(inner));
        if (Math.signum(slope) != Math.signum(secant(outer))) {
            return 0;
        }
        return Math.abs(slope) > 3 * Math.abs(secant(outer)) ? 3 * secant(outer) : slope;
    }

    private double width(int piece) {
        return rows.x[piece] - rows.x[piece - 1];
    }

    private double secant(int piece) {
        return (rows.y[piece] - rows.y[piece - 1]) / width(piece);
    }

    public String name() {
        return name;
    }

    public TableRows rows() {
        return rows;
    }

    public Interpolation interpolation() {
        return interpolation;
    }

    int pieceAt(double argument) {
        // A row belongs to the piece above it, unless its value holds downward.
        double inside = interpolation == Interpolation.STEP_DOWN ? Math.nextDown(argument) : argument;
        return inside >= rows.span().upper() ? rows.size() : guide.rank(inside);
    }

    /** Whether it is constant between its rows. */
    boolean isStepped() {
        return interpolation == Interpolation.STEP || interpolation == Interpolation.STEP_DOWN;
    }

    Interval domain(int piece) {
        return new Interval(
                piece == 0 ? Double.NEGATIVE_INFINITY : rows.x[piece - 1],
                piece == rows.size() ? Double.POSITIVE_INFINITY : rows.x[piece]);
    }

    /** The one or two rows that a piece runs between. */
    public List<TableRows.Row> rowsOf(int piece) {
        return isFlat(piece) ? List.of(rows.row(rowOfFlat(piece))) : List.of(rows.row(piece - 1), rows.row(piece));
    }

    /** The row whose value a constant piece has. */
    private int rowOfFlat(int piece) {
        return interpolation == Interpolation.STEP_DOWN ? Math.min(piece, rows.size() - 1) : Math.max(0, piece - 1);
    }

    private boolean isFlat(int piece) {
        return isStepped() || piece == 0 || piece == rows.size();
    }

    /** The row that a piece is expanded about. It is the nearer one, so that a value near 0 there keeps its digits. */
    private int nearerRow(int piece, double argument) {
        if (isFlat(piece)) {
            return rowOfFlat(piece);
        }
        return argument - rows.x[piece - 1] > rows.x[piece] - argument ? piece : piece - 1;
    }

    /** A piece in powers of the distance from one of its rows. */
    private double[] about(int piece, int row) {
        if (isFlat(piece)) {
            return new double[] {differentiated ? 0 : rows.y[row]};
        }
        double secant = secant(piece);
        if (interpolation == Interpolation.LINEAR) {
            return differentiated ? new double[] {secant} : new double[] {rows.y[row], secant};
        }
        double toOther = row == piece ? -width(piece) : width(piece);
        double here = slopes[row] - secant;
        double there = slopes[row == piece ? row - 1 : row + 1] - secant;
        double second = -(2 * here + there) / toOther;
        double third = (here + there) / toOther / toOther;
        return differentiated
                ? new double[] {slopes[row], 2 * second, 3 * third}
                : new double[] {rows.y[row], slopes[row], second, third};
    }

    public double at(double argument) {
        if (Double.isNaN(argument)) {
            return argument;
        }
        int piece = pieceAt(argument);
        int row = nearerRow(piece, argument);
        return Polynomials.value(about(piece, row), argument - rows.x[row]);
    }

    /**
     * The series of one piece. It is taken about the middle of the argument's range, where Horner's rule overestimates
     * least.
     */
    TaylorSeries series(TaylorSeries argument, int piece) {
        double centre = isFlat(piece) ? 0 : argument.term(0).middle();
        int row = nearerRow(piece, centre);
        double[] taylor = Polynomials.zoom(about(piece, row), centre - rows.x[row], 1);
        TaylorSeries offset = argument.plus(-centre);
        TaylorSeries sum =
                argument.constant(Double.isNaN(offset.term(0).magnitude()) ? Double.NaN : taylor[taylor.length - 1]);
        for (int k = taylor.length - 2; k >= 0; k--) {
            sum = sum.times(offset).plus(taylor[k]);
        }
        return sum;
    }

    PowerSum powerSum(PowerSum argument, int piece) {
        int row = nearerRow(piece, argument.coefficient(0));
        double[] taylor = about(piece, row);
        PowerSum offset = argument.plus(-rows.x[row]);
        PowerSum sum = PowerSum.of(taylor[taylor.length - 1], 0);
        for (int k = taylor.length - 2; k >= 0; k--) {
            sum = sum.times(offset).plus(taylor[k]);
        }
        return sum;
    }

    /** Encloses the values, over however many pieces. */
    Interval range(Interval arguments) {
        if (Double.isNaN(arguments.magnitude())) {
            return Interval.UNDEFINED;
        }
        return IntStream.rangeClosed(pieceAt(arguments.lower()), pieceAt(arguments.upper()))
                .mapToObj(piece -> series(TaylorSeries.variable(arguments.map(domain(piece)::clamp), 0, 0), piece)
                        .term(0))
                .reduce(Interval::hull)
                .orElseThrow();
    }
}
