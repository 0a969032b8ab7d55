package dev.snell.montecarlo;

import dev.snell.api.Request;
import dev.snell.testkit.SolverContract;

/** The contract at sizes that keep nested simulation quick. */
abstract class StoppingRuleContract extends SolverContract {
    @Override
    protected Request request(double scale) {
        return Request.tolerance(1e-2 * scale)
                .with(MonteCarloSettings.FIT_PATHS, 4096)
                .with(MonteCarloSettings.INNER_PATHS, 32)
                .with(MonteCarloSettings.STEPS, 12);
    }

    @Override
    protected int samples() {
        return 2;
    }
}
