package io.skewsim.internal.numeric;

import java.io.Serializable;
import java.util.Arrays;

/** Finds a value among sorted edges: a uniform guide table, then bisection where edges crowd. */
public final class GuideTable implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] edges;
    private final int[] guide;
    private final double origin;
    private final double scale;
    private final int lastSlot;

    public GuideTable(double[] edges) {
        this(edges, 0);
    }

    /** The guide leaves out {@code outliers} edges at each end, which would spread it too thin. */
    public GuideTable(double[] edges, int outliers) {
        this.edges = Arrays.copyOf(edges, edges.length + 1);
        this.edges[edges.length] = Double.POSITIVE_INFINITY;
        lastSlot = 4 * edges.length;
        origin = edges.length == 0 ? 0 : edges[outliers];
        double span = edges.length == 0 ? 0 : edges[edges.length - 1 - outliers] - origin;
        scale = span > 0 ? Math.min(lastSlot / span, Double.MAX_VALUE) : 0;
        guide = new int[lastSlot + 2];
        for (double edge : edges) {
            guide[slot(edge) + 1]++;
        }
        for (int slot = 1; slot < guide.length; slot++) {
            guide[slot] += guide[slot - 1];
        }
    }

    /** How many edges are at most the value. */
    public int rank(double value) {
        int slot = slot(value);
        int low = guide[slot];
        int high = guide[slot + 1];
        if (high - low <= 1) {
            return low + ((high - low) & ~Branchless.oneIfNegative(value - edges[low] + 0.0));
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (edges[middle] <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int slot(double value) {
        return Math.max(0, Math.min(lastSlot, (int) ((value - origin) * scale)));
    }
}
