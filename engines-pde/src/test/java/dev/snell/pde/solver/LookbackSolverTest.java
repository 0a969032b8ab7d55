package dev.snell.pde.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Greek;
import dev.snell.api.Lookback;
import dev.snell.api.Market;
import dev.snell.api.Model;
import dev.snell.api.OptionType;
import dev.snell.api.Penalty;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.UnsupportedProblemException;
import dev.snell.api.Valuation;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class LookbackSolverTest {
    private static final Market MARKET = Market.spot(100).rate(0.05);
    private static final Request GRID = Request.tolerance(1e-5).withSolver("lookback-pde");

    private final Pricer pricer = Pricer.load();

    @Test
    void withOneObservationItIsAVanillaStruckAtTheExtreme() {
        for (OptionType type : OptionType.values()) {
            double extreme = 100 - 10 * type.sign();
            Lookback lookback =
                    Lookback.floating(type).withExtremeSoFar(extreme).withObservations(1);
            Exact.assertCovers(
                    Exact.european(type.sign(), 100, extreme, 0.05, 0.3, 1),
                    pricer.price(Contract.of(lookback, Exercise.european(1)), MARKET.vol(0.3), GRID));
        }
    }

    @Test
    void greeksAreTheSlopesOfThePrice() {
        Lookback put = Lookback.floating(OptionType.PUT).withExtremeSoFar(110);
        Contract contract = Contract.of(put, Exercise.american(1));
        Model model = MARKET.dividendYield(0.02).vol(0.3);
        Valuation value = pricer.price(contract, model, GRID.withGreeks());
        ToDoubleFunction<Model> price =
                moved -> pricer.price(contract, moved, GRID).price();
        for (Greek greek : List.of(Greek.DELTA, Greek.VEGA, Greek.RHO_RATE, Greek.RHO_YIELD)) {
            double slope = greek.byShifting(model, greek == Greek.DELTA ? 0.2 : 2e-3, price)
                    .orElseThrow();
            assertEquals(slope, value.greek(greek).orElseThrow(), 1e-3 * Math.abs(slope), greek::name);
        }
        double up = price.applyAsDouble(model.shifted(Greek.DELTA, 1).orElseThrow());
        double down = price.applyAsDouble(model.shifted(Greek.DELTA, -1).orElseThrow());
        assertEquals(up - 2 * value.price() + down, value.greek(Greek.GAMMA).orElseThrow(), 5e-5);
        DoubleUnaryOperator byExpiry = expiry -> pricer.price(Contract.of(put, Exercise.american(expiry)), model, GRID)
                .price();
        double theta = (byExpiry.applyAsDouble(0.99) - byExpiry.applyAsDouble(1.01)) / 0.02;
        assertEquals(theta, value.greek(Greek.THETA).orElseThrow(), 5e-3);
    }

    @Test
    void beyondItsBoundaryThePutIsWorthItsPayoff() {
        Contract fresh = Contract.of(Lookback.floating(OptionType.PUT), Exercise.american(1));
        double ratio = pricer.price(fresh, MARKET.vol(0.3), GRID.withBoundary())
                .boundary()
                .orElseThrow()
                .at(0);
        DoubleUnaryOperator timeValue = extreme -> {
            Lookback seasoned = Lookback.floating(OptionType.PUT).withExtremeSoFar(extreme);
            return pricer.price(Contract.of(seasoned, fresh.exercise()), MARKET.vol(0.3), GRID)
                            .price()
                    - (extreme - 100);
        };
        assertEquals(0, timeValue.applyAsDouble(101 / ratio), 1e-9);
        assertTrue(timeValue.applyAsDouble(99 / ratio) > 1e-3);
    }

    @Test
    void whatDoesNotReduceIsDeclined() {
        Contract fixed = Contract.of(Lookback.fixed(OptionType.CALL, 100), Exercise.american(1));
        Contract game = Contract.of(Lookback.floating(OptionType.CALL), Exercise.game(1, Penalty.cash(1)));
        for (Contract contract : List.of(fixed, game)) {
            String reason = assertThrows(
                            UnsupportedProblemException.class, () -> pricer.price(contract, MARKET.vol(0.3), GRID))
                    .getMessage();
            assertTrue(reason.contains("does not reduce"), reason);
        }
    }
}
