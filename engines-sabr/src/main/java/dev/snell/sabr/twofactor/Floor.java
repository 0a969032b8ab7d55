package dev.snell.sabr.twofactor;

/**
 * What exercise pays, as a function of the price alone.
 *
 * @param values the floor at each price; the caller may refill it between steps
 * @param reach which end of a line the one range that touches the floor is sure to include, if there is such a range
 */
public record Floor(double[] values, Reach reach) {
    /** Where values touch the floor. */
    public enum Reach {
        /** From the lowest price up, as for a put. */
        LOWEST,
        /** From the highest price down, as for a call. */
        HIGHEST,
        /** Perhaps from neither end, as with negative rates. */
        NEITHER
    }
}
