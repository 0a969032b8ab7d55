package dev.snell.analytic.integral;

/**
 * A unit put's value with its derivatives in its rate, yield and vol.
 *
 * @param stopped whether the put would be exercised before its expiry for certain, so that time does not move it
 */
record UnitGreeks(UnitValue value, double byRate, double byYield, double byVol, boolean stopped) {
    static UnitGreeks exercised(UnitPut put) {
        return new UnitGreeks(UnitValue.exercised(put), 0, 0, 0, true);
    }

    static UnitGreeks european(UnitPut put) {
        UnitValue value = UnitValue.european(put);
        double inAsset = put.spot() * value.delta();
        double byVol = put.spot() * value.gamma() * put.spot() * put.vol();
        return new UnitGreeks(value, inAsset - value.price(), -inAsset, byVol, false);
    }

    /**
     * Without vol the holder picks the best time outright: now, at expiry, or when the yield overtakes the interest.
     */
    static UnitGreeks certain(UnitPut put) {
        double rate = put.rate();
        double yield = put.yield();
        double turning = Math.log(yield * put.spot() / rate) / (yield - rate);
        UnitGreeks best = new UnitGreeks(UnitValue.ZERO, 0, 0, 0, true);
        for (double time : new double[] {0, turning > 0 && turning < 1 ? turning : 0, 1}) {
            double strike = Math.exp(-rate * time);
            double carry = Math.exp(-yield * time);
            double price = strike - put.spot() * carry;
            if (price > best.value.price()) {
                double gamma = time > 0 && time < 1 ? yield * carry / (put.spot() * (yield - rate)) : 0;
                UnitValue value = new UnitValue(price, -carry, gamma);
                best = new UnitGreeks(value, -time * strike, time * put.spot() * carry, 0, time < 1);
            }
        }
        return best;
    }
}
