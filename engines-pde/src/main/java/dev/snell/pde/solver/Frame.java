package dev.snell.pde.solver;

import dev.snell.api.Dividends;
import dev.snell.api.Market;

/**
 * The spot that a node stands for: scale(t) × (node − paid(t)), but not below 0.
 *
 * <p>Usually that is the node itself. When the vol is tiny beside the drift and the dividends, each node instead
 * follows the spot's path without vol. That leaves pure diffusion, which a few nodes resolve down to a vol of 0.
 */
record Frame(Market market, boolean moves) {
    double scale(double time) {
        return moves ? market.growth(0, time) : 1;
    }

    /** Returns what the dividends up to and including a time have taken from a node. */
    double paid(double time) {
        if (!moves) {
            return 0;
        }
        Dividends dividends = market.dividends().until(time);
        double[] times = dividends.times();
        double[] amounts = dividends.amounts();
        double paid = 0;
        for (int i = 0; i < times.length; i++) {
            paid += amounts[i] / scale(times[i]);
        }
        return paid;
    }

    /** Returns the node that stands for a spot at a time, after any dividend. */
    double node(double spot, double time) {
        return spot / scale(time) + paid(time);
    }

    /** Returns a function of the spot as one of the node at a time, after any dividend. */
    Profile view(Profile ofSpot, double time) {
        return moves ? ofSpot.mapped(scale(time), paid(time)) : ofSpot;
    }
}
