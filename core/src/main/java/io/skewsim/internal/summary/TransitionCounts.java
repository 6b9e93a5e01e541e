package io.skewsim.internal.summary;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;

/**
 * The joint law across times, as counts of each path's class at one time and at a later one, for a few pairs of times. The live
 * classes are runs of slices that hold about equal shares of the paths. Two more classes hold the paths that each wall has absorbed,
 * and killed paths count with the lower wall.
 */
public final class TransitionCounts {
    /** They are few because the check solves the forward equation once from each. */
    public static final int LIVE_CLASSES = 6;

    static final int CLASSES = LIVE_CLASSES + 2;

    /** At most so many of the times are taken, and consecutive ones make the pairs. */
    private static final int MOST_TIMES = 5;

    private TransitionCounts() {}

    /** The indices of the times that are taken, among so many of the run's. */
    public static List<Integer> times(int count) {
        return EvenIndices.of(count, MOST_TIMES);
    }

    public static int classOf(Fate exit) {
        return LIVE_CLASSES + exit.wall().orElse(Side.LOWER).index();
    }

    /** The class of one of a tally's slices. Those after the live ones count the exits. */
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
