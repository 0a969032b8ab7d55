package dev.snell.numerics;

/** Black's formula. Prices are undiscounted; a sign is 1 for a call and −1 for a put; a deviation is vol × √time. */
public final class Black {
    private Black() {}

    /** Returns E[max(sign × (F − K), 0)] for a lognormal F with the given mean. */
    public static double price(double sign, double forward, double strike, double deviation) {
        double intrinsic = Math.max(sign * (forward - strike), 0);
        if (deviation <= 0 || forward <= 0 || strike <= 0) {
            return intrinsic;
        }
        // The out-of-the-money side has no cancellation, and parity gives the other.
        double side = forward > strike ? -1 : 1;
        double d1 = d1(forward, strike, deviation);
        double timeValue = side * (forward * Normal.cdf(side * d1) - strike * Normal.cdf(side * (d1 - deviation)));
        return intrinsic + Math.max(timeValue, 0);
    }

    /** Returns ln(F/K)/deviation + deviation/2. */
    public static double d1(double forward, double strike, double deviation) {
        return Math.log(forward / strike) / deviation + 0.5 * deviation;
    }
}
