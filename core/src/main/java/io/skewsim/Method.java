package io.skewsim;

import java.util.Locale;

/** A way to draw. Later releases may add methods. */
public enum Method {
    /** The cheaper of {@link #RETROSPECTIVE} and {@link #WALK}, chosen from the model and the times alone. */
    AUTO,
    /** Étoré and Martinez's exact algorithm, tuned: at most one interface, and no wall. */
    RETROSPECTIVE,
    /** The exact walk: any model. */
    WALK,
    /** Étoré and Martinez's exact algorithm as printed. */
    PUBLISHED,
    /** The Euler scheme of Martinez and Talay. Not exact; it needs a time step. */
    EULER,
    /** The random walk of Étoré and Lejay. Not exact; it needs a space step. */
    RANDOM_WALK;

    /** The name used in model files and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
