package dev.snell.api;

/** What a parameter's numbers measure. */
public enum Unit {
    /** A pure number, a count or a name. */
    NONE,
    /** Money, in the currency of the spot. */
    PRICE,
    /** Years. */
    YEARS,
    /** An annual rate as a decimal: 0.05 is 5%. */
    RATE,
    /** An annual volatility as a decimal: 0.3 is 30%. */
    VOL
}
