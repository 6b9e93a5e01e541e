package io.skewsim;

import java.util.Locale;

/** What happens at an end of the state space. */
public enum WallKind {
    /** No flux. */
    REFLECTING,
    /** The path stops there and stays. */
    ABSORBING,
    /** An end that the process never reaches, such as 0 for a price. At such an end all kinds mean the same. */
    OPEN,
    /** It absorbs a rate times the density of X there, and reflects the rest. Later releases may add kinds. */
    REACTIVE;

    /** The name used in model files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
