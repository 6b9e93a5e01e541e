package io.skewsim.internal.compile;

import java.io.Serializable;

/**
 * A point that bounds a layer at unit diffusion. A reflecting wall is an interface with β = ±1.
 *
 * @param skewness β at unit diffusion
 * @param theta θ = (1+β)/2 · b₊ − (1−β)/2 · b₋
 * @param declared the index among the model's interfaces, or −1 at a wall or a kink
 * @param localTimeScale L^X / L^Y
 */
public record Junction(
        Kind kind, double x, double y, double skewness, double theta, int declared, double localTimeScale)
        implements Serializable {

    /** What a path does on arrival. */
    public enum Kind {
        INTERFACE,
        ABSORBING,
        OUT_OF_REACH
    }
}
