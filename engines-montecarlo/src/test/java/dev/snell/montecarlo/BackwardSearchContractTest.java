package dev.snell.montecarlo;

class BackwardSearchContractTest extends StoppingRuleContract {
    @Override
    protected String solverName() {
        return "mc-backward-search";
    }
}
