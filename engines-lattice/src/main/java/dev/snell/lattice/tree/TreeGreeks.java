package dev.snell.lattice.tree;

import dev.snell.api.Greek;
import dev.snell.api.Job;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Greeks of a tree. Delta and gamma come from today's nodes, and theta from the Black-Scholes equation. Vega and
 * the rhos come from shifting the smooth {@link Yardstick}, since a shift moves a tree's nodes past the strike.
 */
final class TreeGreeks {
    /** In ln(spot). Differences over closer nodes drown in rounding, so trees from shifted spots serve instead. */
    private static final double SMALLEST_SPACING = 1e-5;

    private static final int SHIFTED_STEPS = 2048;

    /** A value at a spot. */
    private record Point(double spot, double value) {
        double slopeTo(Point other) {
            return (other.value - value) / (other.spot - spot);
        }
    }

    private TreeGreeks() {}

    /** Returns the Greeks from a tree, given the way to make the same tree for other terms. */
    static Map<Greek, Double> of(Job job, Tree tree, Function<Terms, Tree> sameTree) {
        Terms terms = tree.terms();
        Root root = tree.rollBack();
        List<Point> points = tree.lattice().spacing() >= SMALLEST_SPACING
                ? nodes(root)
                : DoubleStream.of(-SMALLEST_SPACING, 0, SMALLEST_SPACING)
                        .map(shift -> terms.spot() * (1 + shift))
                        .mapToObj(spot -> new Point(
                                spot,
                                sameTree.apply(terms.withSpot(spot)).rollBack().price()))
                        .toList();
        Point low = points.get(0);
        Point middle = points.get(1);
        Point high = points.get(2);
        double gamma = 2 * (middle.slopeTo(high) - low.slopeTo(middle)) / (high.spot() - low.spot());
        double delta = low.slopeTo(middle) + gamma * (terms.spot() - (low.spot() + middle.spot()) / 2);

        Map<Greek, Double> greeks = new EnumMap<>(Map.of(Greek.DELTA, delta, Greek.GAMMA, gamma));
        if (!CrrSolver.hasOwnMoves(job.request())) {
            greeks.put(Greek.THETA, root.isStopped(0) ? 0 : theta(terms, root.price(), delta, gamma));
            addShifted(greeks, job, terms);
        }
        return greeks;
    }

    /** Returns three nodes around the spot, or on one side of it where the value has a corner on the other. */
    private static List<Point> nodes(Root root) {
        Terms terms = root.tree().terms();
        int middle = 0;
        for (KinkStop stop : KinkStop.of(terms)) {
            if (stop.spot() != terms.spot() && stop.spot() > root.spot(-1) && stop.spot() < root.spot(1)) {
                middle = stop.spot() > terms.spot() ? -1 : 1;
            }
        }
        return IntStream.rangeClosed(middle - 1, middle + 1)
                .mapToObj(node -> new Point(root.spot(node), root.value(node) - Rollback.DUST))
                .toList();
    }

    /** Returns r V − (r − q) S Δ − σ² S² Γ / 2, with today's r, q and σ. */
    private static double theta(Terms terms, double price, double delta, double gamma) {
        double instant = 1e-9;
        double spot = terms.spot();
        return (terms.market().rate().integral(0, instant) * price
                        - terms.carry(0, instant) * spot * delta
                        - terms.vol().variance(0, instant) * spot * spot * gamma / 2)
                / instant;
    }

    private static void addShifted(Map<Greek, Double> greeks, Job job, Terms terms) {
        double root = Math.sqrt(Math.max(terms.expiry(), 1e-9));
        double volShift = Math.max(0.01 * terms.deviation() / root, 1e-5);
        // A hundredth of a deviation in the forward, and no more than ten basis points.
        double rateShift = Math.min(volShift / root, 1e-3);
        for (Greek greek : List.of(Greek.VEGA, Greek.RHO_RATE, Greek.RHO_YIELD)) {
            greek.byShifting(
                            job.model(),
                            greek == Greek.VEGA ? volShift : rateShift,
                            model -> Yardstick.tree(Terms.of(job.with(model)), SHIFTED_STEPS, 1)
                                    .rollBack()
                                    .price())
                    .ifPresent(value -> greeks.put(greek, value));
        }
    }
}
