package dev.snell.pde.solver;

import dev.snell.testkit.SolverContract;

class PdeContractTest extends SolverContract {
    @Override
    protected String solverName() {
        return "pde";
    }
}
