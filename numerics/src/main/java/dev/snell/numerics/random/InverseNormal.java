package dev.snell.numerics.random;

import dev.snell.numerics.Fused;

/**
 * The normal quantile of whole arrays, to a relative 1.2e-9, by Acklam's two rational functions.
 *
 * <p>The central one runs over every value in a loop that vectorises; the 5% in the tails are then redone one by one.
 */
public final class InverseNormal {
    private static final double CENTRE = 0.47575;

    private InverseNormal() {}

    /** Writes the quantiles of probabilities strictly between 0 and 1. The two arrays must differ. */
    public static void quantiles(double[] probabilities, double[] quantiles, int count) {
        central(probabilities, quantiles, count);
        for (int i = 0; i < count; i++) {
            double p = probabilities[i];
            if (Math.abs(p - 0.5) > CENTRE) {
                quantiles[i] = Math.copySign(tail(Math.min(p, 1 - p)), p - 0.5);
            }
        }
    }

    private static void central(double[] probabilities, double[] quantiles, int count) {
        for (int i = 0; i < count; i++) {
            double q = probabilities[i] - 0.5;
            double r = q * q;
            double above = Fused.multiplyAdd(-3.969683028665376e+01, r, 2.209460984245205e+02);
            above = Fused.multiplyAdd(above, r, -2.759285104469687e+02);
            above = Fused.multiplyAdd(above, r, 1.383577518672690e+02);
            above = Fused.multiplyAdd(above, r, -3.066479806614716e+01);
            above = Fused.multiplyAdd(above, r, 2.506628277459239e+00);
            double below = Fused.multiplyAdd(-5.447609879822406e+01, r, 1.615858368580409e+02);
            below = Fused.multiplyAdd(below, r, -1.556989798598866e+02);
            below = Fused.multiplyAdd(below, r, 6.680131188771972e+01);
            below = Fused.multiplyAdd(below, r, -1.328068155288572e+01);
            quantiles[i] = q * above / Fused.multiplyAdd(below, r, 1);
        }
    }

    private static double tail(double p) {
        double q = Math.sqrt(-2 * Math.log(p));
        double above = Fused.multiplyAdd(-7.784894002430293e-03, q, -3.223964580411365e-01);
        above = Fused.multiplyAdd(above, q, -2.400758277161838e+00);
        above = Fused.multiplyAdd(above, q, -2.549732539343734e+00);
        above = Fused.multiplyAdd(above, q, 4.374664141464968e+00);
        above = Fused.multiplyAdd(above, q, 2.938163982698783e+00);
        double below = Fused.multiplyAdd(7.784695709041462e-03, q, 3.224671290700398e-01);
        below = Fused.multiplyAdd(below, q, 2.445134137142996e+00);
        below = Fused.multiplyAdd(below, q, 3.754408661907416e+00);
        return above / Fused.multiplyAdd(below, q, 1);
    }
}
