package dev.snell.montecarlo;

class ParametricContractTest extends StoppingRuleContract {
    @Override
    protected String solverName() {
        return "mc-parametric";
    }
}
