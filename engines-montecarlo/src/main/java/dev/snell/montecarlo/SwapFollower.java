package dev.snell.montecarlo;

import dev.snell.api.Paths;
import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.lanes.StatelessFollower;
import java.util.Arrays;

/**
 * Values a swap from the forwards: with Pⱼ the bond to the end of period j, the annuity is τ Σ Pⱼ, the floating leg τ Σ
 * Fⱼ Pⱼ, and the swap rate is their ratio.
 *
 * @param units the notional, negative for a receiver
 */
record SwapFollower(double units, double strike, double accrual, int firstPeriod, int endPeriod, int factors)
        implements StatelessFollower {
    @Override
    public void values(Paths paths, double[] values) {
        double[] annuity = paths.scratch(0);
        legs(paths, values, annuity);
        for (int i = 0; i < paths.count(); i++) {
            values[i] = Math.max(units * (values[i] - strike * annuity[i]), 0);
        }
    }

    /** The swap rate gives the curve's level, its first forward the slope, and with more factors its last the bend. */
    @Override
    public int features() {
        return factors == 1 ? 2 : 3;
    }

    @Override
    public void features(Paths paths, double[][] features) {
        int count = paths.count();
        double[] annuity = paths.scratch(0);
        legs(paths, features[0], annuity);
        Lanes.divide(features[0], annuity, count);
        System.arraycopy(paths.variable(Math.max(firstPeriod, nextReset(paths))), 0, features[1], 0, count);
        if (factors > 1) {
            System.arraycopy(paths.variable(endPeriod - 1), 0, features[2], 0, count);
        }
    }

    private int nextReset(Paths paths) {
        return (int) Math.ceil(paths.time() / accrual - Swaption.RESET_ROUNDING);
    }

    /** Writes the floating leg and the annuity, in the money of the next reset. */
    private void legs(Paths paths, double[] floating, double[] annuity) {
        int count = paths.count();
        Arrays.fill(floating, 0, count, 0);
        Arrays.fill(annuity, 0, count, 0);
        for (int period = endPeriod - 1; period >= nextReset(paths); period--) {
            rollBack(floating, annuity, paths.variable(period), period >= firstPeriod ? accrual : 0, count);
        }
    }

    private void rollBack(double[] floating, double[] annuity, double[] forward, double paidFor, int count) {
        double interval = accrual;
        for (int i = 0; i < count; i++) {
            double bond = 1 / (1 + interval * forward[i]);
            floating[i] = (floating[i] + paidFor * forward[i]) * bond;
            annuity[i] = (annuity[i] + paidFor) * bond;
        }
    }
}
