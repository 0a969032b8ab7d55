package dev.snell.montecarlo;

import dev.snell.api.Request;
import dev.snell.testkit.SolverContract;

class McContractTest extends SolverContract {
    @Override
    protected String solverName() {
        return "mc";
    }

    @Override
    protected Request request(double scale) {
        return Request.tolerance(2e-4 * scale);
    }
}
