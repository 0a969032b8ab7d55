package dev.snell.analytic.integral;

/**
 * An American put with strike 1 and expiry 1, to which every flat American call and put reduces.
 *
 * <p>Its boundary B(τ), with τ the time left, starts at X and falls. We describe it by its depth y(τ) = ln(X/B(τ)).
 *
 * @param spot the spot over the strike
 * @param rate the rate times the years to expiry
 * @param yield the yield times the years to expiry
 * @param vol the vol times the root of the years to expiry
 */
record UnitPut(double spot, double rate, double yield, double vol) {
    /** The boundary is within exp(−25) of the perpetual one after this many settling times. */
    private static final double SETTLING_TIMES = 25;

    /** Stands for the perpetual depth where the boundary falls to 0. */
    private static final double DEEPEST = 200;

    /** Tells whether exercise pays only in a band of spots, which has two boundaries. */
    boolean hasTwoBoundaries() {
        return yield < rate && rate < 0;
    }

    /** Tells whether the vol is too small to move the price beyond rounding. */
    boolean isCertain() {
        return vol < 1e-13;
    }

    /** Tells whether early exercise can add more than rounding. */
    boolean hasPremium() {
        return largestPremium() > 1e-15;
    }

    /** Returns the most that early exercise can add: all the interest on the strike, and all of a negative yield. */
    double largestPremium() {
        return rate < 0 ? 0 : rate + Math.max(-yield, 0);
    }

    /** Returns X, the boundary just before expiry, where interest on the strike outweighs the yield forgone. */
    double start() {
        return yield > rate ? rate / yield : 1;
    }

    /** Returns the drift of the spot's logarithm. */
    double drift() {
        return rate - yield - 0.5 * vol * vol;
    }

    /** Returns the time left beyond which the boundary no longer moves, at most 1. */
    double horizon() {
        double settlingRate = 0.5 * drift() * drift() / (vol * vol) + rate;
        return settlingRate > SETTLING_TIMES ? SETTLING_TIMES / settlingRate : 1;
    }

    /** Returns the put that has the same boundary over its whole life as this one has up to its horizon. */
    UnitPut untilHorizon() {
        double horizon = horizon();
        return horizon == 1 ? this : new UnitPut(spot, rate * horizon, yield * horizon, vol * Math.sqrt(horizon));
    }

    /** Returns the depth of the perpetual put's boundary, which no boundary passes. */
    double perpetualDepth() {
        // The depth is ln(1 + 1/λ), where λ solves a quadratic; each branch is the form without cancellation.
        double variance = vol * vol;
        double drift = yield > rate ? yield - rate - 0.5 * variance : drift();
        double discount = Math.max(rate, yield);
        double root = Math.sqrt(drift * drift + 2 * discount * variance);
        double power = drift > 0 ? (root + drift) / variance : 2 * discount / (root - drift);
        return power > 0 ? Math.min(Math.log1p(1 / power), DEEPEST) : DEEPEST;
    }

    /**
     * Returns a first guess at the depth: the known laws near expiry (Evans, Kuske and Keller, "American options on
     * assets with dividends near expiry"), blended into the perpetual depth.
     */
    double guess(double timeLeft, double logStart, double perpetualDepth) {
        double deviation = vol * Math.sqrt(timeLeft);
        double carry = (rate - yield) * timeLeft / deviation;
        double interest = rate * timeLeft;
        double logLaw = Math.log(1.5 + 0.06 / (carry * carry + 2 * interest * interest));
        double early = Math.max(deviation * Math.sqrt(logLaw) + logStart, 0.64 * deviation);
        // With a very large vol the logarithm's downward drift takes over.
        early += Math.max(0.5 * deviation * deviation - 0.5, 0);
        double share = early / perpetualDepth;
        return early / Math.sqrt(1 + share * share);
    }
}
