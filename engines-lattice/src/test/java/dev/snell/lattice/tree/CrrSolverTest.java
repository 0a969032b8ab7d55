package dev.snell.lattice.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Model;
import dev.snell.api.Penalty;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.lattice.TreeSettings;
import org.junit.jupiter.api.Test;

class CrrSolverTest extends TreeContract {
    private static final Contract CALL = Contract.of(Vanilla.call(100), Exercise.european(1));

    @Override
    protected String solverName() {
        return "binomial-crr";
    }

    @Test
    void reproducesUkaiAndUno() {
        table("papers-grids")
                .where(row -> row.get("solver").equals(solverName()))
                .check(PRICER, Request.defaults());
    }

    @Test
    void oneStepIsTheTextbookReplication() {
        Model model = BlackScholes.spot(100).rate(Math.log(1.1)).vol(0.2);
        Valuation value =
                PRICER.price(CALL, model, steps(1).with(TreeSettings.UP, 1.2).with(TreeSettings.DOWN, 0.8));
        assertEquals(0.75 * 20 / 1.1, value.price(), 1e-12);
        assertEquals(0.75, value.outputs().get("probability"), 1e-12);
        assertEquals(0.5, value.outputs().get("shares"), 1e-12);
        assertEquals(-40 / 1.1, value.outputs().get("cash"), 1e-12);
    }

    @Test
    void thePortfolioCostsThePriceWithAYieldToo() {
        Valuation value = PRICER.price(CALL, PAPER.market().dividendYield(0.04).vol(0.3), steps(50));
        assertEquals(
                value.price(),
                100 * value.outputs().get("shares") + value.outputs().get("cash"),
                1e-10);
    }

    @Test
    void movesThatAllowAnArbitrageAreRefused() {
        Request request = steps(1).with(TreeSettings.UP, 1.05);
        assertEquals(
                "up",
                assertThrows(InvalidInputException.class, () -> PRICER.price(CALL, PAPER, request))
                        .parameter());
    }

    @Test
    void movesNeedSteps() {
        Request request = named().with(TreeSettings.UP, 1.2);
        assertEquals(
                "steps",
                assertThrows(InvalidInputException.class, () -> PRICER.price(CALL, PAPER, request))
                        .parameter());
    }

    @Test
    void aProbabilityAboveOneIsRepaired() {
        Valuation value = PRICER.price(CALL, PAPER.market().vol(0.01), steps(10));
        assertEquals(0.5, value.outputs().get("probability"));
        assertTrue(value.note().contains("centred on the forward"), value.note());
        assertCovers(100 - 100 * Math.exp(-0.1), value, 1e-6);
    }

    @Test
    void theBandGivesTheDigitsOfTheWholeTree() {
        int steps = 700;
        double up = Math.exp(0.3 / Math.sqrt(steps));
        double growth = Math.exp(0.1 / steps);
        double p = (growth - 1 / up) / (up - 1 / up);
        double[] values = new double[steps + 2];
        for (int i = steps; i >= 0; i--) {
            for (int j = 0; j <= i; j++) {
                double payoff = Math.max(110 - 100 * Math.pow(up, 2 * j - i), 0);
                values[j] = Math.min(payoff + 6, Math.max(payoff, (p * values[j + 1] + (1 - p) * values[j]) / growth));
            }
        }
        Contract game = Contract.of(Vanilla.put(110), Exercise.game(1, Penalty.cash(6)));
        assertEquals(values[0], PRICER.price(game, PAPER, steps(steps)).price(), 1e-10);
    }
}
