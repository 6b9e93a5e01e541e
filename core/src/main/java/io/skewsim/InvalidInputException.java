package io.skewsim;

/** A model or setting that skewsim refuses. The message gives the place, the cause and the cure. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message);
    }
}
