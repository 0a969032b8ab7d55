package dev.snell.lattice.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.numerics.Black;
import org.junit.jupiter.api.Test;

class LeisenReimerSolverTest extends TreeContract {
    private static final Contract CALL = Contract.of(Vanilla.call(100), Exercise.european(1));

    @Override
    protected String solverName() {
        return "binomial-lr";
    }

    @Test
    void isOfSecondOrderForEuropeans() {
        double exact = Black.price(1, 100, 100 * Math.exp(-0.1), 0.3);
        double coarse = PRICER.price(CALL, PAPER, steps(101)).price() - exact;
        double fine = PRICER.price(CALL, PAPER, steps(303)).price() - exact;
        assertEquals(9, coarse / fine, 0.2);
    }

    @Test
    void saysWhenItRoundsTheStepsUp() {
        Valuation value = PRICER.price(CALL, PAPER, steps(100));
        assertEquals(101, value.outputs().get("steps_used"));
        assertTrue(value.note().contains("odd"), value.note());
    }
}
