package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The factors in space of a forcing's terms on one region at unit diffusion, as piecewise polynomials in y. First come
 * the terms bⱼ of the drift whose weight varies, then the rest of the drift, whose weight is 1, then the terms of the
 * killing.
 */
public final class TermTable implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int PARTS_OF_A_RANGE = 4;

    /** A piece is halved, at most this often, until its bounds are close enough for short moves to gain by them. */
    private static final int MOST_HALVINGS = 8;

    /** A part of the line, with each term as a polynomial on it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Piece(Interval span, double[][] terms) {
        Piece half(Side side) {
            return new Piece(
                    Interval.between(span.middle(), side.of(span)),
                    Stream.of(terms)
                            .map(term -> Polynomials.zoom(term, side.sign() / 2.0, 0.5))
                            .toArray(double[][]::new));
        }
    }

    private final int drifts;
    private final double[] edges;
    private final double[] inverseRadius;
    private final GuideTable guide;

    /**
     * By piece, then by term: for a drift its integral from the lower end of the region, and for a killing the term
     * itself.
     */
    private final double[][][] polynomials;

    /**
     * A segment tree over the pieces. Each node has the least and the greatest value, on its pieces, of each drift's
     * slope and of each killing.
     */
    private final double[][] tree;

    /**
     * The first {@code drifts} terms belong to the drift, and {@code weights} bounds the size of each term's weight.
     */
    TermTable(List<Piece> whole, int drifts, double[] weights) {
        this.drifts = drifts;
        List<Piece> pieces = new ArrayList<>();
        whole.forEach(piece -> refine(piece, weights, MOST_HALVINGS, pieces));
        int count = pieces.size();
        edges = DoubleStream.concat(
                        DoubleStream.of(pieces.get(0).span.lower()),
                        pieces.stream().mapToDouble(piece -> piece.span.upper()))
                .toArray();
        guide = new GuideTable(Arrays.copyOfRange(edges, 1, count));
        inverseRadius =
                pieces.stream().mapToDouble(piece -> 2 / piece.span.width()).toArray();
        polynomials = new double[count][][];
        tree = new double[2 * count][];
        for (int i = 0; i < count; i++) {
            Piece piece = pieces.get(i);
            polynomials[i] = piece.terms.clone();
            for (int term = 0; term < drifts; term++) {
                polynomials[i][term] = Polynomials.integral(piece.terms[term], piece.span.width() / 2);
                polynomials[i][term][0] += i == 0 ? 0 : Polynomials.value(polynomials[i - 1][term], 1);
            }
            tree[count + i] = IntStream.range(0, weights.length)
                    .mapToObj(term -> bounds(piece, term))
                    .flatMapToDouble(bounds -> DoubleStream.of(bounds.lower(), bounds.upper()))
                    .toArray();
        }
        for (int node = count - 1; node > 0; node--) {
            tree[node] = tree[2 * node].clone();
            widen(tree[node], tree[2 * node + 1]);
        }
    }

    private Interval bounds(Piece piece, int term) {
        return Polynomials.range(
                term < drifts ? Polynomials.derivative(piece.terms[term], 2 / piece.span.width()) : piece.terms[term],
                PARTS_OF_A_RANGE);
    }

    private void refine(Piece piece, double[] weights, int halvings, List<Piece> pieces) {
        double square = piece.span.width() * piece.span.width();
        boolean loose = IntStream.range(0, weights.length).anyMatch(term -> {
            Interval bounds = bounds(piece, term).times(weights[term]);
            return bounds.width() > Math.max(1 / square, bounds.abs().lower());
        });
        if (loose
                && halvings > 0
                && piece.span.width() > Math.scalb(Math.ulp(piece.span.magnitude()), 2 * MOST_HALVINGS)) {
            Side.BOTH.forEach(side -> refine(piece.half(side), weights, halvings - 1, pieces));
        } else {
            pieces.add(piece);
        }
    }

    private static void widen(double[] bounds, double[] other) {
        for (int k = 0; k < other.length; k += 2) {
            bounds[k] = Math.min(bounds[k], other[k]);
            bounds[k + 1] = Math.max(bounds[k + 1], other[k + 1]);
        }
    }

    /** The greatest size of a drift's integral. */
    double largestPotential(int term) {
        return Stream.of(polynomials)
                .mapToDouble(piece -> Math.abs(piece[term][0]))
                .reduce(0, Math::max);
    }

    /** Reads each term at y: the integral, value and slope of a drift, and the value of a killing. */
    public void read(double y, double[] integrals, double[] values, double[] slopes) {
        int piece = guide.rank(y);
        double inverse = inverseRadius[piece];
        double u = (y - edges[piece]) * inverse - 1;
        double[][] terms = polynomials[piece];
        for (int term = 0; term < drifts; term++) {
            double[] p = terms[term];
            double value = p[p.length - 1];
            double first = 0;
            double halfSecond = 0;
            for (int k = p.length - 2; k >= 0; k--) {
                halfSecond = halfSecond * u + first;
                first = first * u + value;
                value = value * u + p[k];
            }
            integrals[term] = value;
            values[term] = first * inverse;
            slopes[term] = 2 * halfSecond * inverse * inverse;
        }
        for (int term = drifts; term < terms.length; term++) {
            values[term] = Polynomials.value(terms[term], u);
        }
    }

    /**
     * Fills in the least and the greatest value between two points, in pairs by term: of a drift's slope, and of a
     * killing.
     */
    public void enclose(double lower, double upper, double[] bounds) {
        int from = guide.rank(lower) + polynomials.length;
        int to = guide.rank(upper) + polynomials.length + 1;
        System.arraycopy(tree[from], 0, bounds, 0, tree[from].length);
        for (from++; from < to; from >>= 1, to >>= 1) {
            if ((from & 1) == 1) {
                widen(bounds, tree[from++]);
            }
            if ((to & 1) == 1) {
                widen(bounds, tree[--to]);
            }
        }
    }
}
