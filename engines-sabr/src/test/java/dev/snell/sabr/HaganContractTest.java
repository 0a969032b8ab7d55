package dev.snell.sabr;

import dev.snell.api.Valuation;

class HaganContractTest extends SabrContract {
    @Override
    protected String solverName() {
        return "sabr-hagan";
    }

    /** Bounds, parity and scaling hold for the formula itself, so nothing is allowed. */
    @Override
    protected double allowance(Valuation valuation) {
        return 0;
    }
}
