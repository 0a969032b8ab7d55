package dev.snell.api;

/** Call or put. */
public enum OptionType {
    /** The right to buy. */
    CALL,
    /** The right to sell. */
    PUT;

    /** Returns 1 for a call and -1 for a put. */
    public double sign() {
        return this == CALL ? 1 : -1;
    }
}
