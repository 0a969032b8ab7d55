package dev.snell.benchmarks;

import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Model;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.benchmarks.Report.Figure;
import dev.snell.montecarlo.MonteCarloSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Longstaff and Schwartz's put by regression, beside QuantLib's MCAmericanEngine on as many paths and dates. An error
 * is the distance from the finite-difference price, or three standard errors if that is more.
 */
public final class SimulationComparison {
    private static final double SPOT = 36;
    private static final double STRIKE = 40;
    private static final double RATE = 0.06;
    private static final double VOL = 0.2;
    private static final int DATES = 50;
    private static final int PATHS = 100_000;

    private SimulationComparison() {}

    /** Prints the table. */
    public static void main(String[] arguments) {
        Pricer pricer = Pricer.load();
        Contract put = Contract.of(Vanilla.put(STRIKE), Exercise.bermudan(1, DATES));
        Model model = BlackScholes.spot(SPOT).rate(RATE).vol(VOL);
        double exact = pricer.price(put, model, Request.tolerance(1e-5)).price();
        double[] peer = QuantLib.run(
                        "simulation", List.<double[]>of(new double[] {SPOT, STRIKE, RATE, VOL, DATES, PATHS}))
                .get(0);
        Figure quantLib = new Figure(peer[0], Math.max(Math.abs(peer[1] - exact), 3 * peer[2]));

        Request bounded = Request.defaults()
                .withSolver("mc-regression")
                .with(MonteCarloSettings.PATHS, PATHS)
                .with(MonteCarloSettings.FIT_PATHS, PATHS);
        Request oneSided = bounded.with(MonteCarloSettings.DUAL_PATHS, 0);
        Map<String, Request> cases = new LinkedHashMap<>();
        cases.put("with the upper bound, which QuantLib lacks", bounded);
        cases.put(
                "the lower bound, without the hedge",
                oneSided.with(MonteCarloSettings.CONTROLS, MonteCarloSettings.Controls.OFF));
        cases.put("the lower bound", oneSided);

        Report.title("A put with 50 dates, on 100,000 fitting and 100,000 pricing paths", "MCAmericanEngine");
        cases.forEach((name, request) -> {
            double seconds = Timing.seconds(() -> pricer.price(put, model, request));
            Valuation value = pricer.price(put, model, request);
            double noise = 3 * Objects.requireNonNull(value.outputs().get("std_error"));
            Report.row(name, quantLib, new Figure(seconds, Math.max(Math.abs(value.price() - exact), noise)));
        });
    }
}
