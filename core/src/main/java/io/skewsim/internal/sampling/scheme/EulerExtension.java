package io.skewsim.internal.sampling.scheme;

import java.io.Serializable;

/** How Euler's scheme goes on beyond the cells on one side. Positions are g(x), as in {@link EulerTables}. */
interface EulerExtension extends Serializable {
    /** The position beyond which a path is absorbed or mirrored. */
    double barrier();

    double advance(double from, double dt, double dw);

    double toX(double g);
}
