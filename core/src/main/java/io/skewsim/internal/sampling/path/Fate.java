package io.skewsim.internal.sampling.path;

import io.skewsim.internal.numeric.Side;
import java.util.Optional;

/** What has become of a path. */
public enum Fate {
    ALIVE,
    ABSORBED_LOWER,
    ABSORBED_UPPER;

    public static Fate absorbed(Side side) {
        return side.pick(ABSORBED_LOWER, ABSORBED_UPPER);
    }

    /** The value of the column {@code exit_by}; empty while the path is alive. */
    public Optional<String> cause() {
        return this == ALIVE ? Optional.empty() : Optional.of(exit().key());
    }

    /** The wall that has taken the path. */
    public Side exit() {
        return switch (this) {
            case ALIVE -> throw new IllegalStateException("a live path has no exit");
            case ABSORBED_LOWER -> Side.LOWER;
            case ABSORBED_UPPER -> Side.UPPER;
        };
    }
}
