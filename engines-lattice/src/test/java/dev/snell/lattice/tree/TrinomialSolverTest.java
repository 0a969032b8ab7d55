package dev.snell.lattice.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.api.BlackScholes;
import dev.snell.api.Boundary;
import dev.snell.api.Contract;
import dev.snell.api.Curve;
import dev.snell.api.Exercise;
import dev.snell.api.Market;
import dev.snell.api.Vanilla;
import dev.snell.numerics.Black;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrinomialSolverTest extends TreeContract {
    @Override
    protected String solverName() {
        return "trinomial";
    }

    @Test
    void takesCurves() {
        double[] times = {0.25, 0.5, 2};
        BlackScholes model = BlackScholes.spot(100)
                .rate(Curve.of(times, new double[] {0.01, 0.06, 0.03}))
                .dividendYield(Curve.of(times, new double[] {0.05, 0.02, 0.02}))
                .vol(Curve.of(times, new double[] {0.5, 0.36, 0.3}));
        Market market = model.market();
        double exact = market.discount(1)
                * Black.price(
                        -1,
                        100 * market.growth(0, 1),
                        105,
                        Math.sqrt(model.vol().variance(0, 1)));
        assertCovers(exact, PRICER.price(Contract.of(Vanilla.put(105), Exercise.european(1)), model, named()), 1e-4);
    }

    @Test
    void aBermudansBoundaryHasItsDatesAlone() {
        List<Double> dates = List.of(0.013, 0.4, 0.77, 1.0);
        Contract put = Contract.of(Vanilla.put(100), Exercise.bermudan(dates));
        Boundary boundary =
                PRICER.price(put, PAPER, named().withBoundary()).boundary().orElseThrow();
        assertEquals(dates, boundary.slices().stream().map(Boundary.Slice::time).toList());
        // On the last date but one, the holder is indifferent where the European put is worth its payoff.
        // Interpolating between nodes 1 apart costs gamma / 8.
        double edge = boundary.at(0.77);
        assertEquals(100 - edge, Black.price(-1, edge, 100 * Math.exp(-0.023), 0.3 * Math.sqrt(0.23)), 5e-3);
    }
}
