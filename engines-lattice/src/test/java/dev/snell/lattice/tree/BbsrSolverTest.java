package dev.snell.lattice.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Vanilla;
import dev.snell.numerics.Black;
import org.junit.jupiter.api.Test;

class BbsrSolverTest extends TreeContract {
    @Override
    protected String solverName() {
        return "binomial-bbsr";
    }

    @Test
    void oneStepIsBlacksFormula() {
        Contract call = Contract.of(Vanilla.call(110), Exercise.european(1));
        assertEquals(
                Black.price(1, 100, 110 * Math.exp(-0.1), 0.3),
                PRICER.price(call, PAPER, steps(1)).price(),
                1e-7);
    }
}
