package dev.snell.analytic.integral;

import dev.snell.numerics.Black;
import dev.snell.numerics.Normal;

/**
 * A unit put's value and its first two derivatives in the spot.
 *
 * @param price the value
 * @param delta the first derivative
 * @param gamma the second derivative
 */
record UnitValue(double price, double delta, double gamma) {
    static final UnitValue ZERO = new UnitValue(0, 0, 0);

    /** Returns the value of exercising now. */
    static UnitValue exercised(UnitPut put) {
        return new UnitValue(1 - put.spot(), -1, 0);
    }

    /** Returns the value of the European put, which must have a vol. */
    static UnitValue european(UnitPut put) {
        double forward = put.spot() * Math.exp(put.rate() - put.yield());
        double dPlus = Black.d1(forward, 1, put.vol());
        double carry = Math.exp(-put.yield());
        return new UnitValue(
                Math.exp(-put.rate()) * Black.price(-1, forward, 1, put.vol()),
                -carry * Normal.cdf(-dPlus),
                carry * Normal.density(dPlus) / (put.spot() * put.vol()));
    }

    UnitValue plus(double weight, UnitValue other) {
        return new UnitValue(price + weight * other.price, delta + weight * other.delta, gamma + weight * other.gamma);
    }
}
