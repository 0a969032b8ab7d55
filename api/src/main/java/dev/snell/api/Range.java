package dev.snell.api;

import java.util.StringJoiner;

/** The finite numbers that a parameter allows. */
record Range(double low, boolean lowAllowed, double high, boolean highAllowed) {
    static final Range FINITE = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

    boolean contains(double value) {
        return (lowAllowed ? value >= low : value > low) && (highAllowed ? value <= high : value < high);
    }

    /** Returns the bounds in words, or nothing when there are none. */
    String inWords() {
        StringJoiner words = new StringJoiner(" and ");
        if (Double.isFinite(low)) {
            words.add((lowAllowed ? "at least " : "above ") + PlainNotation.write(low));
        }
        if (Double.isFinite(high)) {
            words.add((highAllowed ? "at most " : "below ") + PlainNotation.write(high));
        }
        return words.toString();
    }
}
