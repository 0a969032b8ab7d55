package dev.snell.analytic.closedform;

import dev.snell.api.BlackScholes;
import dev.snell.api.Market;
import dev.snell.api.Vanilla;
import dev.snell.numerics.Black;
import dev.snell.numerics.Normal;

/**
 * The Black-Scholes-Merton formula, φ (S e^(−qT) N(φ d₁) − K e^(−rT) N(φ d₂)), in plain doubles for speed.
 *
 * @param sign φ: 1 for a call and −1 for a put
 * @param asset today's value of the asset delivered at expiry
 * @param cash today's value of the strike paid at expiry
 * @param deviation σ √T
 * @param exponents |rT| + |qT|, whose rounding the two discount factors magnify
 */
record VanillaFormula(double sign, double asset, double cash, double deviation, double exponents) {
    static VanillaFormula of(Vanilla vanilla, BlackScholes model, double expiry) {
        Market market = model.market();
        double interest = market.rate().integral(0, expiry);
        double payout = market.dividendYield().integral(0, expiry);
        return new VanillaFormula(
                vanilla.type().sign(),
                market.spot() * Math.exp(-payout),
                vanilla.strike() * Math.exp(-interest),
                Math.sqrt(model.vol().variance(0, expiry)),
                Math.abs(interest) + Math.abs(payout));
    }

    double price() {
        return Black.price(sign, asset, cash, deviation);
    }

    double roundingError() {
        return Jet.ROUNDING * (4 + exponents) * (sign > 0 ? asset : cash);
    }

    /**
     * Returns the price with its derivatives. With no deviation they are the limits, but gamma is 0 at the kink too.
     */
    Jet sensitivities(BlackScholes model, double expiry) {
        double spot = model.market().spot();
        double d1 = asset == cash ? 0.5 * deviation : Black.d1(asset, cash, deviation);
        double assetLeg = sign * asset * Normal.cdf(sign * d1);
        double cashLeg = sign * cash * Normal.cdf(sign * (d1 - deviation));
        double perDeviation = asset * Normal.density(d1);
        return new Jet(
                price(),
                roundingError(),
                assetLeg / spot,
                deviation > 0 ? perDeviation / (spot * spot * deviation) : 0,
                perDeviation * Lognormal.deviationPerVol(model.vol(), expiry),
                expiry * cashLeg,
                -expiry * assetLeg);
    }
}
