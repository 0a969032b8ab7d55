package dev.snell.sabr.twofactor;

/**
 * The generator A = A₀ + A₁ + A₂ of a price x and a level y of its vol, on values {@code v[level][price]}. Each term is
 * a function of x times a function of y, as it is in SABR and Heston once x is the forward.
 *
 * @param alongPrice A₁ at a level of variance 1
 * @param variances the factor of A₁ at each level
 * @param alongLevel A₂, the same at every price
 * @param priceSlopes the mixed term A₀'s {@linkplain Stencil#slopeWeights weights} in x
 * @param levelSlopes A₀'s weights in y, the correlation included
 */
public record Generator(
        Stencil alongPrice, double[] variances, Stencil alongLevel, double[] priceSlopes, double[] levelSlopes) {
    int prices() {
        return alongPrice.size();
    }

    int levels() {
        return alongLevel.size();
    }
}
