package dev.snell.analytic.integral;

import dev.snell.testkit.SolverContract;

class IntegralContractTest extends SolverContract {
    @Override
    protected String solverName() {
        return "integral";
    }

    @Override
    protected int samples() {
        return 200;
    }
}
