package dev.snell.montecarlo.rules;

import dev.snell.api.Boundary;
import dev.snell.api.Payoff;
import dev.snell.api.Vanilla;
import dev.snell.montecarlo.Basket;
import dev.snell.montecarlo.BestOf;
import dev.snell.montecarlo.Swaption;
import java.util.List;
import java.util.Optional;

/**
 * How far a call or a put on the first feature is in the money: sign × (feature − strike).
 *
 * @param variable the feature's name
 * @param lowest the least value that it can have
 */
record Moneyness(String variable, double sign, double strike, double lowest) {
    /** Returns the moneyness of a payoff, if it has one. */
    static Optional<Moneyness> of(Payoff payoff) {
        if (payoff instanceof Swaption swaption) {
            return Optional.of(
                    new Moneyness("swap rate", swaption.type().sign(), swaption.strike(), Double.NEGATIVE_INFINITY));
        }
        if (payoff instanceof BestOf best) {
            return Optional.of(of("best spot", best.option(), 0));
        }
        if (payoff instanceof Basket basket) {
            return Optional.of(of("basket", basket.option(), Double.NEGATIVE_INFINITY));
        }
        return payoff instanceof Vanilla vanilla ? Optional.of(of("spot", vanilla, 0)) : Optional.empty();
    }

    private static Moneyness of(String variable, Vanilla option, double lowest) {
        return new Moneyness(variable, option.type().sign(), option.strike(), lowest);
    }

    /** Returns the feature's value at a moneyness. */
    double level(double moneyness) {
        return strike + sign * moneyness;
    }

    /** Returns the region in which the moneyness is at least a threshold; none if it never is. */
    List<Boundary.Region> beyond(double threshold) {
        double edge = level(threshold);
        if (Double.isInfinite(edge) || edge < lowest) {
            return List.of();
        }
        return List.of(
                sign > 0 ? Boundary.Region.above(edge) : new Boundary.Region(Boundary.Party.HOLDER, lowest, edge));
    }
}
