package io.skewsim.internal.compile.cell;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;

/** The cells between two junctions, from left to right. */
public record Layer(List<Cell> cells) {
    public Cell end(Side side) {
        return cells.get(side == Side.LOWER ? 0 : cells.size() - 1);
    }

    /** The length in y. */
    public double length() {
        return cells.stream().mapToDouble(Cell::length).sum();
    }

    /** The extent in x. */
    public Interval span() {
        return end(Side.LOWER).span().hull(end(Side.UPPER).span());
    }
}
