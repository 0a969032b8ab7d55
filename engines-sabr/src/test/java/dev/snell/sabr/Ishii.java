package dev.snell.sabr;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Market;
import dev.snell.api.Vanilla;

/** The standard case of Ishii's table 1. */
final class Ishii {
    static final Sabr MODEL =
            Sabr.of(Market.spot(100).rate(0.01), 0.1).beta(0.8).rho(-0.3).nu(0.1);
    static final Contract PUT = Contract.of(Vanilla.put(100), Exercise.american(0.25));

    /** The model's price, from the reference table, where it is good to 7e-5. */
    static final double PRICE = 0.695149;

    private Ishii() {}
}
