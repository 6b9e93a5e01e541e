package io.skewsim.internal.sampling.path;

import java.util.Locale;

/** What the samplers count. Each has a nominal cost, in rounded nanoseconds, so that methods can be compared without a clock. */
public enum Work {
    END_POINT_PROPOSALS(0, 15),
    PATH_PROPOSALS(1, 60),
    BRIDGE_POINTS(2, 110),
    BRIDGE_PROPOSALS(3, 100),
    MOVES(4, 30),
    MOVE_PROPOSALS(5, 75),
    STEPS(6, 15),
    ZIGZAGS(7, 50),
    TURN_PROPOSALS(8, 18),
    /** Moves under a forcing, which are bounded as they come. */
    MOVE_BOUNDS(9, 200);

    private final int slot;
    private final double nanoseconds;

    Work(int slot, double nanoseconds) {
        this.slot = slot;
        this.nanoseconds = nanoseconds;
    }

    /** Its place in arrays of counts, and so in saved tallies. */
    public int slot() {
        return slot;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double nanoseconds() {
        return nanoseconds;
    }
}
