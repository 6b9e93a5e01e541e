package io.skewsim.internal.compile.lamperti;

import java.io.Serializable;

/** The potential and φ of the true process against some reference, which make the weight of a move. */
public interface GirsanovWeight extends Serializable {
    double potential(double y);

    double phi(double y);

    /** The rate of killing, less any that is uniform. */
    double killing(double y);
}
