package dev.snell.asian;

/** The kind of average that an Asian option takes. */
public enum Average {
    /** The exponential of the mean logarithm of the spot. */
    GEOMETRIC,
    /** The mean of the spot. */
    ARITHMETIC
}
