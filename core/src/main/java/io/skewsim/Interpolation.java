package io.skewsim;

import java.util.Locale;

/** How a table is read between its rows. Beyond its ends it is constant. */
public enum Interpolation {
    /** The monotone cubic of SciPy's {@code PchipInterpolator} and MATLAB's {@code pchip}. */
    PCHIP,
    LINEAR,
    /** Each value holds from its x up to the next. */
    STEP,
    /** Each value holds from its x down to the next smaller x, as in a log by the top of each layer. */
    STEP_DOWN;

    /** The name used in model files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
