package dev.snell.montecarlo;

import dev.snell.api.BlackScholes;
import dev.snell.api.SpotPayoff;
import java.util.Arrays;

/** A plain binomial tree: the independent price and boundary that stopping rules are checked against. */
final class Tree {
    private Tree() {}

    /** Returns the mean of two trees' prices with exercise on so many equally spaced dates; 0 for American. */
    static double price(BlackScholes model, SpotPayoff payoff, double expiry, int dates) {
        return (price(model, payoff, expiry, dates, 2000)
                        + price(model, payoff, expiry, dates, 2000 + Math.max(dates, 1)))
                / 2;
    }

    private static double price(BlackScholes model, SpotPayoff payoff, double expiry, int dates, int steps) {
        double interval = expiry / steps;
        double up = Math.exp(model.vol().level() * Math.sqrt(interval));
        double chance = (model.market().growth(0, interval) - 1 / up) / (up - 1 / up);
        double discount = model.market().discount(interval);
        double[] exercise = new double[2 * steps + 1];
        Arrays.setAll(exercise, level -> payoff.value(model.market().spot() * Math.pow(up, level - steps)));
        double[] values = new double[steps + 1];
        Arrays.setAll(values, node -> exercise[2 * node]);
        for (int step = steps - 1; step >= 0; step--) {
            boolean allowed = dates == 0 || (step > 0 && step % (steps / dates) == 0);
            for (int node = 0; node <= step; node++) {
                double held = discount * (chance * values[node + 1] + (1 - chance) * values[node]);
                values[node] = allowed ? Math.max(held, exercise[steps - step + 2 * node]) : held;
            }
        }
        return values[0];
    }
}
