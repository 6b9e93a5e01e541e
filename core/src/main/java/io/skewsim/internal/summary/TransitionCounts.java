package io.skewsim.internal.summary;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;

/**
 * The joint law across times, as counts of where paths are at one time and at the next of a few. A path's class is one of
 * a few runs of the slices, which hold about equal shares, or the wall that has absorbed it. The killed count with the lower wall.
 */
public final class TransitionCounts {
    /** For live paths. The solver follows each class on its own. */
    public static final int LIVE_CLASSES = 6;

    static final int CLASSES = LIVE_CLASSES + 2;

    /** Consecutive ones make the pairs. */
    private static final int MOST_TIMES = 5;

    private TransitionCounts() {}

    /** The indices of the times. */
    public static List<Integer> times(int count) {
        return EvenIndices.of(count, MOST_TIMES);
    }

    public static int classOf(Fate exit) {
        return LIVE_CLASSES + exit.wall().orElse(Side.LOWER).index();
    }

    /** Of an entry of a tally's slices, whose last are the exits. */
    static int classOf(int slice, int liveSlices) {
        return slice < liveSlices
                ? (int) ((long) slice * LIVE_CLASSES / liveSlices)
                : classOf(Fate.EXITS.get(slice - liveSlices));
    }

    /** Where a live class lies, given the cuts between the slices. */
    static Interval span(int liveClass, double[] cuts) {
        return new Interval(edge(liveClass, cuts), edge(liveClass + 1, cuts));
    }

    private static double edge(int liveClass, double[] cuts) {
        int firstSlice = (int) ((liveClass * (cuts.length + 1L) + LIVE_CLASSES - 1) / LIVE_CLASSES);
        return firstSlice == 0
                ? Double.NEGATIVE_INFINITY
                : firstSlice > cuts.length ? Double.POSITIVE_INFINITY : cuts[firstSlice - 1];
    }
}
