package org.example.cev.internal;

import dev.snell.api.BlackScholes;
import dev.snell.api.Vanilla;

/** The Black-Scholes price and delta of an option, as functions of the spot. */
record European(Vanilla payoff, BlackScholes model, double expiry) {
    double price(double spot) {
        double sign = payoff.type().sign();
        double exercised = normalCdf(sign * (d1(spot) - deviation()));
        return spot * delta(spot) - sign * payoff.strike() * model.market().discount(expiry) * exercised;
    }

    double delta(double spot) {
        double sign = payoff.type().sign();
        return sign * model.market().growth(0, expiry) * model.market().discount(expiry) * normalCdf(sign * d1(spot));
    }

    private double d1(double spot) {
        return Math.log(spot * model.market().growth(0, expiry) / payoff.strike()) / deviation() + deviation() / 2;
    }

    private double deviation() {
        return Math.sqrt(model.vol().variance(0, expiry));
    }

    /** Formula 26.2.17 of Abramowitz and Stegun's handbook; its error of 1e-7 is far below the method's. */
    private static double normalCdf(double x) {
        double t = 1 / (1 + 0.2316419 * Math.abs(x));
        double series =
                t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        double tail = series * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        return x < 0 ? tail : 1 - tail;
    }
}
