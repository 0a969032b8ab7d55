package dev.snell.asian.pde;

import dev.snell.api.Valuation;
import dev.snell.asian.job.AsianJob;
import dev.snell.asian.job.Outputs;
import dev.snell.numerics.grid.Refinement;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * Refines the {@link Premiums} until they add up to the price. They depend on the boundary to first order, and the
 * price only to second, so they have grids of their own, with far more time steps.
 */
final class PriceSplit {
    private static final int COARSEST_INTERVALS = 128;
    private static final int COARSEST_STEPS = 128;
    private static final int FINEST = 32;

    private PriceSplit() {}

    /** Returns a valuation with its three parts, from the given grid if there is one. */
    static Valuation add(Valuation valuation, AsianJob job, double tolerance, Optional<Resolution> given) {
        RatioScheme scheme = new RatioScheme(job);
        Function<Resolution, double[]> partsOn =
                resolution -> new Premiums(job, scheme.stoppings(job, resolution)).parts();
        double[] parts = given.map(partsOn).orElseGet(() -> refine(partsOn, valuation.price(), tolerance));
        Valuation split = valuation
                .withOutput(Outputs.EUROPEAN, parts[0])
                .withOutput(Outputs.BUYER_PREMIUM, parts[1])
                .withOutput(Outputs.SELLER_PREMIUM, parts[2]);
        double shortfall = shortfall(parts, valuation.price());
        return shortfall > tolerance
                ? split.withNote(
                        String.format(Locale.ROOT, "the parts add up to the price only within %.1e", shortfall))
                : split;
    }

    private static double[] refine(Function<Resolution, double[]> partsOn, double price, double tolerance) {
        double[] coarse = partsOn.apply(new Resolution(COARSEST_INTERVALS, COARSEST_STEPS, 1, false));
        double[] parts = coarse;
        for (int refinement = 2; refinement <= FINEST; refinement *= 2) {
            // One close sum may be luck, so the one before must be nearly as close.
            boolean wasClose = shortfall(parts, price) <= 4 * tolerance;
            double[] fine = partsOn.apply(new Resolution(COARSEST_INTERVALS, COARSEST_STEPS, refinement, false));
            parts = Refinement.extrapolate(coarse, fine);
            if (wasClose && shortfall(parts, price) <= tolerance) {
                break;
            }
            coarse = fine;
        }
        return parts;
    }

    private static double shortfall(double[] parts, double price) {
        return Math.abs(parts[0] + parts[1] - parts[2] - price);
    }
}
