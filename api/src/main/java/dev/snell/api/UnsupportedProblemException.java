package dev.snell.api;

/** Thrown when valid inputs cannot be priced: no solver accepts them, or the one that did has failed. */
public final class UnsupportedProblemException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Makes the exception from a message that gives the reason. */
    public UnsupportedProblemException(String reason) {
        super(reason);
    }
}
