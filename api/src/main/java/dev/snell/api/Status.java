package dev.snell.api;

/** How a job ended. */
public enum Status {
    /** Priced within the tolerance. */
    OK,
    /** Priced, but the error is above the tolerance or unknown. */
    INEXACT,
    /** Not priced, because an input is wrong. */
    INVALID,
    /** Not priced, because no solver can. */
    UNSUPPORTED
}
