package dev.snell.pde.solver;

import dev.snell.api.Greek;
import dev.snell.api.Job;
import dev.snell.api.Model;
import dev.snell.api.Valuation;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Adds the Greeks to a valuation: three from the grid's own reading, and three by pricing again on the same grid. */
final class Sensitivities {
    private static final double VOL_SHIFT = 5e-4;
    private static final double RATE_SHIFT = 2e-4;

    private Sensitivities() {}

    static Valuation valuation(Job job, Reading reading, double error, ToDoubleFunction<Model> repricer) {
        Valuation valuation = Valuation.of(reading.price(), error);
        if (!job.request().wantsGreeks()) {
            return valuation;
        }
        Map<Greek, Double> greeks = new EnumMap<>(Greek.class);
        greeks.put(Greek.DELTA, reading.delta());
        greeks.put(Greek.GAMMA, reading.gamma());
        greeks.put(Greek.THETA, reading.theta());
        for (Greek greek : List.of(Greek.VEGA, Greek.RHO_RATE, Greek.RHO_YIELD)) {
            greek.byShifting(job.model(), greek == Greek.VEGA ? VOL_SHIFT : RATE_SHIFT, repricer)
                    .ifPresent(value -> greeks.put(greek, value));
        }
        return valuation.withGreeks(greeks);
    }
}
