package io.skewsim.internal.sampling.scheme;

import java.io.Serializable;

/** How Euler's scheme goes on beyond the cells on one side. Positions are in its g. */
interface EulerExtension extends Serializable {
    /** Beyond it a path is absorbed or mirrored. */
    double barrier();

    double advance(double from, double dt, double dw);

    double toX(double g);
}
