package io.skewsim.internal.compile.lamperti;

import java.io.Serializable;

/**
 * The functions in Girsanov's weight exp(ΔB − ∫φ dt) of the true process against a reference process. The potential B
 * and φ are each given less the reference's own.
 */
public interface GirsanovWeight extends Serializable {
    double potential(double y);

    double phi(double y);

    /** The rate of killing, less any uniform rate. */
    double killing(double y);
}
