package org.example.cev;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Market;
import dev.snell.api.Pricer;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.testkit.SolverContract;
import org.junit.jupiter.api.Test;

class BaroneAdesiWhaleyTest extends SolverContract {
    @Override
    protected String solverName() {
        return "barone-adesi-whaley";
    }

    /** The method reports no error; its bounds and symmetries should hold all the same. */
    @Override
    protected double allowance(Valuation valuation) {
        return 1e-4;
    }

    /** QuantLib 1.29's BaroneAdesiWhaleyApproximationEngine gives these for a strike of 100 and half a year. */
    @Test
    void matchesAnotherImplementation() {
        Market market = Market.spot(90).rate(0.1).dividendYield(0.06);
        Pricer pricer = Pricer.load();
        assertEquals(
                3.26855,
                pricer.price(Contract.of(Vanilla.call(100), Exercise.american(0.5)), market.vol(0.25))
                        .price(),
                1e-4);
        assertEquals(
                11.64460,
                pricer.price(Contract.of(Vanilla.put(100), Exercise.american(0.5)), market.vol(0.25))
                        .price(),
                1e-4);
    }
}
