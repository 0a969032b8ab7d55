package dev.snell.analytic.closedform;

import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.testkit.ReferenceTable;
import dev.snell.testkit.SolverContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClosedFormSolverTest extends SolverContract {
    @Override
    protected String solverName() {
        return "closed-form";
    }

    @Test
    void matchesQuantLibOnBarriersAndLookbacks() {
        for (String table : List.of("barrier", "lookback")) {
            ReferenceTable.read(getClass(), "/reference/" + table + ".csv")
                    .where(row -> row.get("source").contains("closed form"))
                    .check(Pricer.load(), Request.defaults().withSolver(solverName()));
        }
    }
}
