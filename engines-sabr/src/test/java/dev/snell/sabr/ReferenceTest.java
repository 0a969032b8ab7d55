package dev.snell.sabr;

import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.testkit.ReferenceTable;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    private final Pricer pricer = Pricer.load();

    @Test
    void theDefaultSolverMeetsPublishedAndFineGridPrices() {
        ReferenceTable.read(getClass(), "/reference/sabr.csv").check(pricer, Request.defaults());
    }

    @Test
    void theTreeReproducesIshiisTables() {
        ReferenceTable.read(getClass(), "/reference/papers-sabr.csv").check(pricer, Request.defaults());
    }
}
