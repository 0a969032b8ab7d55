package dev.snell.montecarlo.rules;

import dev.snell.api.Boundary;
import dev.snell.api.Boundary.Region;
import dev.snell.api.Job;
import dev.snell.api.SpotPayoff;
import dev.snell.montecarlo.Swaption;
import dev.snell.montecarlo.paths.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the regression rule's boundary off its sample. On each date, between each two kinks of the payoff, the region
 * is the range of the first feature in which stopping paths most outnumber continuing ones.
 */
final class RegionFinder {
    /** A region is shown only if its paths gain from exercise by this many standard errors; a tie has no boundary. */
    private static final double SIGNIFICANCE = 3;

    /**
     * A region with less than this share of its own paths beyond it, towards the end of the range, has no end there.
     */
    private static final double STRAYS = 0.05;

    private final Simulation simulation;
    private final Regression regression;
    private final String variable;

    /** The least value of the feature, the payoff's kinks and infinity. */
    private final double[] edges;

    private final List<Boundary.Slice> slices = new ArrayList<>();

    private RegionFinder(Simulation simulation, Regression regression, String variable, double lowest, double[] kinks) {
        this.simulation = simulation;
        this.regression = regression;
        this.variable = variable;
        this.edges = Stream.of(new double[] {lowest}, kinks, new double[] {Double.POSITIVE_INFINITY})
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns a finder, with the regression at expiry, if the boundary is wanted and one variable describes it. */
    static Optional<RegionFinder> of(Simulation simulation, Regression regression) {
        Job job = simulation.subject().job();
        if (!job.request().wantsBoundary()) {
            return Optional.empty();
        }
        RegionFinder finder;
        if (job.payoff() instanceof Swaption swaption) {
            finder = new RegionFinder(
                    simulation, regression, "swap rate", Double.NEGATIVE_INFINITY, new double[] {swaption.strike()});
            finder.addExpiry(rate -> swaption.type().sign() * (rate - swaption.strike()));
        } else if (job.payoff() instanceof SpotPayoff payoff && simulation.features() == 1) {
            finder = new RegionFinder(simulation, regression, "spot", 0, payoff.kinks());
            finder.addExpiry(payoff::value);
        } else {
            return Optional.empty();
        }
        return Optional.of(finder);
    }

    private void addExpiry(DoubleUnaryOperator payoff) {
        List<Region> regions = new ArrayList<>();
        for (int k = 1; k < edges.length; k++) {
            double low = Double.isFinite(edges[k - 1]) ? edges[k - 1] : edges[k] - 1;
            double high = Double.isFinite(edges[k]) ? edges[k] : 2 * Math.abs(low) + 1;
            if (payoff.applyAsDouble((low + high) / 2) > 0) {
                regions.add(new Region(Boundary.Party.HOLDER, edges[k - 1], edges[k]));
            }
        }
        slices.add(Boundary.Slice.at(simulation.subject().job().expiry(), regions));
    }

    /** Adds the date that the regression has just fitted. */
    void look(int date) {
        if (date == 0 && !Policy.allowsToday(simulation)) {
            return;
        }
        double[] feature = regression.snapshot().features()[0];
        int[] rising = risingOrder(feature);
        List<Region> regions = new ArrayList<>();
        for (int k = 1; k < edges.length; k++) {
            double low = edges[k - 1];
            double high = edges[k];
            int[] between = Arrays.stream(rising)
                    .filter(path -> feature[path] >= low && feature[path] < high)
                    .toArray();
            region(between, low, high).ifPresent(regions::add);
        }
        slices.add(Boundary.Slice.at(simulation.timeline().dateTime(date), regions));
    }

    /** Sorts paths as longs: a single-precision value's ordered bits above, and the path below. */
    private static int[] risingOrder(double[] values) {
        return IntStream.range(0, values.length)
                .mapToLong(path -> {
                    int bits = Float.floatToIntBits((float) values[path]);
                    return ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32) | path;
                })
                .sorted()
                .mapToInt(packed -> (int) packed)
                .toArray();
    }

    private Optional<Region> region(int[] rising, double low, double high) {
        Snapshot paths = regression.snapshot();
        int bestLead = 0;
        int from = 0;
        int to = 0;
        int lead = 0;
        int start = 0;
        for (int i = 0; i < rising.length; i++) {
            double exercise = paths.exercise()[rising[i]];
            lead += StoppingRule.stops(exercise - paths.continuation()[rising[i]], exercise) ? 1 : -1;
            if (lead <= 0) {
                lead = 0;
                start = i + 1;
            } else if (lead > bestLead) {
                bestLead = lead;
                from = start;
                to = i + 1;
            }
        }
        if (!gains(Arrays.copyOfRange(rising, from, to))) {
            return Optional.empty();
        }
        double strays = STRAYS * (to - from);
        double[] feature = paths.features()[0];
        boolean openBelow = from == 0 || (low == edges[0] && from < strays);
        boolean openAbove = to == rising.length || (Double.isInfinite(high) && rising.length - to < strays);
        // Where the sample ends short of a kink, it says nothing of the way there.
        boolean reachesLow = openBelow && (low == edges[0] || !isFarther(feature[rising[0]] - low, rising, feature));
        boolean reachesHigh =
                openAbove && (Double.isInfinite(high) || !isFarther(high - feature[rising[to - 1]], rising, feature));
        return Optional.of(new Region(
                Boundary.Party.HOLDER,
                reachesLow ? low : feature[rising[from]],
                reachesHigh ? high : feature[rising[to - 1]]));
    }

    private static boolean isFarther(double distance, int[] rising, double[] feature) {
        return distance > 0.01 * (feature[rising[rising.length - 1]] - feature[rising[0]]);
    }

    private boolean gains(int[] paths) {
        double sum = Arrays.stream(paths).mapToDouble(regression::gain).sum();
        double squares = Arrays.stream(paths)
                .mapToDouble(path -> Math.pow(regression.gain(path), 2))
                .sum();
        return sum > SIGNIFICANCE * Math.sqrt(squares);
    }

    Boundary boundary() {
        return Boundary.of(variable, slices);
    }
}
