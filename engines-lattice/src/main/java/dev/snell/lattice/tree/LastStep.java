package dev.snell.lattice.tree;

import dev.snell.numerics.GaussLegendre;
import dev.snell.numerics.Normal;
import java.util.Arrays;

/**
 * Replaces a tree's last step by the exact lognormal expectation, so that the price no longer swings as the strike
 * moves between nodes. For a vanilla this is Black's formula; by quadrature it serves any payoff.
 */
final class LastStep {
    private static final GaussLegendre RULE = GaussLegendre.of(24);

    /** In standard deviations of the step. Further from a kink than this, the tree's own branches do as well. */
    private static final double REACH = 6.5;

    private LastStep() {}

    /** Rewrites the values of holding on near the kinks, in a layer just before expiry. */
    static void smooth(Terms terms, Layer layer, double time) {
        double deviation = Math.sqrt(terms.vol().variance(time, terms.expiry()));
        if (deviation < 1e-14) {
            return;
        }
        double drift = terms.carry(time, terms.expiry()) - deviation * deviation / 2;
        double discount = Math.exp(-terms.market().rate().integral(time, terms.expiry()));
        double[] kinks = Arrays.stream(terms.payoff().kinks())
                .map(kink -> Math.log(kink / terms.spot()))
                .toArray();
        for (int i = 0; i < layer.count(); i++) {
            double median = layer.logReturn(i) + drift;
            double from = -REACH;
            double to = REACH + deviation;
            double sum = 0;
            for (double kink : kinks) {
                double z = (kink - median) / deviation;
                if (z > from && z < to) {
                    sum += integral(terms, median, deviation, from, z);
                    from = z;
                }
            }
            if (from > -REACH) {
                layer.values[i] = discount * (sum + integral(terms, median, deviation, from, to));
            }
        }
    }

    private static double integral(Terms terms, double median, double deviation, double from, double to) {
        double sum = 0;
        for (int i = 0; i < RULE.size(); i++) {
            double z = from + (to - from) * RULE.point(i);
            double payoff = terms.payoff().value(terms.spot() * Math.exp(median + deviation * z));
            sum += payoff == 0 ? 0 : RULE.weight(i) * Normal.density(z) * payoff;
        }
        return (to - from) * sum;
    }
}
