package dev.snell.benchmarks;

import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Job;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Vanilla;
import dev.snell.lattice.TreeSettings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times trees of a given size beside QuantLib's. Snell's time includes its estimate of the error. */
public final class TreeComparison {
    private static final int PUTS = 40;

    private TreeComparison() {}

    /** Prints the comparison. */
    public static void main(String[] arguments) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> rows = Stream.generate(() -> new double[] {
                    random.nextDouble(80, 120),
                    100,
                    random.nextInt(30, 731),
                    random.nextDouble(0.02, 0.1),
                    random.nextDouble(0, 0.06),
                    random.nextDouble(0.1, 0.6)
                })
                .limit(PUTS)
                .toList();
        List<double[]> exact = QuantLib.run("tree", rows, "exact");
        Report.title(PUTS + " American puts, time for each", "QuantLib BinomialVanillaEngine");
        compare("crr", 1000, rows, exact);
        compare("lr", 1001, rows, exact);
    }

    private static void compare(String tree, int steps, List<double[]> rows, List<double[]> exact) {
        List<double[]> peer = QuantLib.run("tree", rows, tree, String.valueOf(steps));
        Pricer pricer = Pricer.load();
        Request request = Request.defaults().withSolver("binomial-" + tree).with(TreeSettings.STEPS, steps);
        List<Job> jobs = rows.stream().map(row -> put(row, request)).toList();
        double seconds = Timing.seconds(() -> jobs.stream().map(pricer::price).toList());
        Report.row(
                "binomial-" + tree + ", " + steps + " steps",
                new Report.Figure(peer.get(PUTS)[0] / PUTS, largestError(i -> peer.get(i)[0], exact)),
                new Report.Figure(
                        seconds / PUTS,
                        largestError(i -> pricer.price(jobs.get(i)).price(), exact)));
    }

    private static Job put(double[] row, Request request) {
        return Job.of(
                Contract.of(Vanilla.put(row[1]), Exercise.american(row[2] / 365)),
                BlackScholes.spot(row[0]).rate(row[3]).dividendYield(row[4]).vol(row[5]),
                request);
    }

    private static double largestError(IntToDoubleFunction price, List<double[]> exact) {
        return IntStream.range(0, PUTS)
                .mapToDouble(i -> Math.abs(price.applyAsDouble(i) - exact.get(i)[0]))
                .max()
                .orElseThrow();
    }
}
