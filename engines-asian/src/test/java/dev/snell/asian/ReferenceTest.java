package dev.snell.asian;

import dev.snell.api.Request;
import dev.snell.testkit.ReferenceTable;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    private final ReferenceTable table = ReferenceTable.read(ReferenceTest.class, "/reference/asian.csv");

    @Test
    void theBestSolverMatchesEveryRow() {
        table.check(Fixtures.PRICER, Request.defaults());
    }

    @Test
    void theGridMatchesEveryRow() {
        table.check(Fixtures.PRICER, Request.defaults().withSolver("asian-pde"));
    }

    @Test
    void theIntegralMatchesTheGeometricAmericans() {
        table.where(row -> "geometric".equals(row.get("average")) && "american".equals(row.get("exercise")))
                .check(Fixtures.PRICER, Request.defaults().withSolver("asian-integral"));
    }
}
