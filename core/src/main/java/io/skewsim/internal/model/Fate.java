package io.skewsim.internal.model;

import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What has become of a path. */
public enum Fate {
    ALIVE(-1),
    ABSORBED_LOWER(0),
    ABSORBED_UPPER(1),
    KILLED(2);

    /** The ways in which a path can end, by their index. */
    public static final List<Fate> EXITS = List.of(ABSORBED_LOWER, ABSORBED_UPPER, KILLED);

    private final int index;
    private final String key;

    Fate(int index) {
        this.index = index;
        key = name().toLowerCase(Locale.ROOT).replace("absorbed_", "");
    }

    public static Fate absorbed(Side side) {
        return side.pick(ABSORBED_LOWER, ABSORBED_UPPER);
    }

    /** An exit's place in arrays of counts, and so in saved tallies. */
    public int index() {
        return index;
    }

    /** The wall that has taken the path. */
    public Optional<Side> wall() {
        return switch (this) {
            case ABSORBED_LOWER -> Optional.of(Side.LOWER);
            case ABSORBED_UPPER -> Optional.of(Side.UPPER);
            case ALIVE, KILLED -> Optional.empty();
        };
    }

    /** Its name in the columns {@code exit_by} and {@code side}. */
    public String key() {
        return key;
    }

    /** The row of {@code expectations/} that gives its probability. */
    public String estimateName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
