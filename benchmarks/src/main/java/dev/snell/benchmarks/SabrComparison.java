package dev.snell.benchmarks;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Market;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Vanilla;
import dev.snell.sabr.Sabr;
import dev.snell.sabr.SabrSettings;
import java.util.List;
import java.util.Locale;

/** Times {@code sabr-adi} against QuantLib's FdSabrVanillaEngine, and {@code sabr-tree} against its own size. */
public final class SabrComparison {
    private static final double RATE = 0.05;
    private static final Market FUTURE = Market.spot(1).rate(RATE).dividendYield(RATE);
    private static final Contract PUT = Contract.of(Vanilla.put(1), Exercise.american(1));

    private SabrComparison() {}

    /** Prints the two tables. */
    public static void main(String[] arguments) {
        Pricer pricer = Pricer.load();
        Sabr model = Sabr.of(FUTURE, 0.25).beta(0.8).rho(-0.3).nu(0.4);
        Report.title("An American put on a future under SABR, F = K = 1, one year", "FdSabrVanillaEngine");
        compare(pricer, "beta 0.8, rho -0.3, nu 0.4", model, 1);
        compare(pricer, "the same, QuantLib's grid doubled", model, 2);
        compare(pricer, "beta 0.5, rho -0.4, nu 0.6", model.beta(0.5).rho(-0.4).nu(0.6), 1);
        treeScaling(pricer);
    }

    /** Asks Snell for the error that QuantLib made, so that the reported bound is within it and not just the miss. */
    private static void compare(Pricer pricer, String name, Sabr model, int gridMultiple) {
        double exact = pricer.price(PUT, model, Request.tolerance(2e-7)).price();
        double[] row = {1, 1, 365, RATE, model.alpha(), model.beta(), model.rho(), model.nu(), gridMultiple};
        double[] peer = QuantLib.run("sabr", List.of(row)).get(0);
        boolean threw = peer[0] < 0;
        double peerError = Math.abs(peer[0] - exact);
        Request request = threw ? Request.defaults() : Request.tolerance(peerError);
        double price = pricer.price(PUT, model, request).price();
        double seconds = Timing.seconds(() -> pricer.price(PUT, model, request));
        double error = Math.abs(price - exact);
        if (threw) {
            System.out.printf(Locale.ROOT, "| %s | throws | | %s | %.1e | |%n", name, Report.time(seconds), error);
        } else {
            Report.row(name, new Report.Figure(peer[1], peerError), new Report.Figure(seconds, error));
        }
    }

    /** Quadruples each of the tree's three sizes in turn. The times include measuring the tree's error. */
    private static void treeScaling(Pricer pricer) {
        Contract put = Contract.of(Vanilla.put(100), Exercise.american(0.25));
        Sabr model =
                Sabr.of(Market.spot(100).rate(0.01), 0.1).beta(0.8).rho(-0.3).nu(0.1);
        System.out.printf("%nIshii's put by sabr-tree%n%n| steps | spot points | vol points | time | ns a node |%n");
        System.out.printf("|---|---|---|---|---|%n");
        int[][] sizes = {{100, 100, 20}, {100, 400, 80}, {400, 400, 80}, {100, 1600, 80}, {100, 400, 320}};
        for (int[] size : sizes) {
            Request request = Request.defaults()
                    .withSolver("sabr-tree")
                    .with(SabrSettings.STEPS, size[0])
                    .with(SabrSettings.SPOT_POINTS, size[1])
                    .with(SabrSettings.VOL_POINTS, size[2]);
            double seconds = Timing.seconds(() -> pricer.price(put, model, request));
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %d | %d | %s | %.1f |%n",
                    size[0],
                    size[1],
                    size[2],
                    Report.time(seconds),
                    seconds * 1e9 / size[0] / size[1] / size[2]);
        }
    }
}
