package dev.snell.montecarlo;

class RegressionContractTest extends StoppingRuleContract {
    @Override
    protected String solverName() {
        return "mc-regression";
    }
}
