package dev.snell.sabr.twofactor;

import org.jspecify.annotations.Nullable;

/**
 * Solves (I − weight × A₁) x = b on every line along the price at once. Each line has its own matrix and elimination is
 * serial along a line, so arrays are by [price][level] and the lines go on the vector lanes.
 *
 * <p>Elimination runs towards one end and substitution comes back. Raising each value to a bound on the way back solves
 * the obstacle problem exactly from that end through the range in contact and, if the range includes that end, on the
 * whole line (Brennan and Schwartz). Elsewhere it gives too little.
 */
final class PriceLines {
    private final double[] towardsStart;
    private final double[] towardsEnd;
    private final int start;
    private final int direction;
    private final double[] variances;
    private final double[] weights;
    private final double[] zeros;

    // Elimination leaves xᵢ = reducedᵢ + carriedᵢ × (x at the next node towards the end).
    private final double[][] inversePivots;
    private final double[][] carried;

    PriceLines(Generator generator, boolean endsAtLowest) {
        Stencil stencil = generator.alongPrice();
        towardsStart = endsAtLowest ? stencil.up() : stencil.down();
        towardsEnd = endsAtLowest ? stencil.down() : stencil.up();
        start = endsAtLowest ? stencil.size() - 1 : 0;
        direction = endsAtLowest ? -1 : 1;
        variances = generator.variances();
        weights = new double[variances.length];
        zeros = new double[variances.length];
        inversePivots = new double[generator.prices()][variances.length];
        carried = new double[generator.prices()][variances.length];
    }

    void factorise(double weight) {
        for (int level = 0; level < weights.length; level++) {
            weights[level] = weight * variances[level];
        }
        double[] before = zeros;
        for (int k = 0; k < carried.length; k++) {
            int i = start + k * direction;
            pivot(towardsStart[i], towardsEnd[i], before, inversePivots[i], carried[i]);
            before = carried[i];
        }
    }

    /** Replaces a right side by the solution, which is kept on or above any bounds. */
    void solve(double[][] values, double @Nullable [][] bounds) {
        double[] before = zeros;
        for (int k = 0; k < values.length; k++) {
            int i = start + k * direction;
            eliminate(towardsStart[i], before, inversePivots[i], values[i]);
            before = values[i];
        }
        double[] after = zeros;
        for (int k = values.length - 1; k >= 0; k--) {
            int i = start + k * direction;
            if (bounds == null) {
                substitute(carried[i], after, values[i]);
            } else {
                substituteAbove(bounds[i], carried[i], after, values[i]);
            }
            after = values[i];
        }
    }

    private void pivot(double back, double ahead, double[] carriedBefore, double[] inverses, double[] carries) {
        for (int j = 0; j < weights.length; j++) {
            double inverse = 1 / (1 + weights[j] * (ahead + back * (1 - carriedBefore[j])));
            inverses[j] = inverse;
            carries[j] = weights[j] * ahead * inverse;
        }
    }

    private void eliminate(double back, double[] before, double[] inverses, double[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = (values[j] + back * weights[j] * before[j]) * inverses[j];
        }
    }

    private static void substitute(double[] carries, double[] after, double[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] += carries[j] * after[j];
        }
    }

    private static void substituteAbove(double[] bounds, double[] carries, double[] after, double[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = Math.max(values[j] + carries[j] * after[j], bounds[j]);
        }
    }
}
