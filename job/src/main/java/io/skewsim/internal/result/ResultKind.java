package io.skewsim.internal.result;

import java.util.Locale;

/** The command that made some results. */
public enum ResultKind {
    RUN,
    DENSITY,
    COMPARE;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
