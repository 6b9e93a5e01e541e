package io.skewsim;

/** Sampling stopped because going on would have changed the law, as when a path leaves the working range. */
public final class SamplingException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public SamplingException(String message) {
        super(message);
    }
}
