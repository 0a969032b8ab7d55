package dev.snell.numerics.grid;

import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * Doubles a second-order scheme's resolution until Richardson's extrapolation meets a tolerance.
 *
 * <p>With Pₖ the result at refinement 2ᵏ, the answer is Rₖ = Pₖ + (Pₖ − Pₖ₋₁)/3. Its error is taken from the last
 * change in R, which is the error of the answer before. Two answers can agree by chance, so the change before that
 * counts too, at the fastest rate at which it can fairly be expected to shrink.
 */
public final class Refinement {
    /**
     * An extrapolated result.
     *
     * @param values the price, and then whatever else the scheme returned, each extrapolated
     * @param error a bound on the error of the price
     * @param refinement the finest refinement that was run
     */
    public record Estimate(double[] values, double error, int refinement) {
        /** Returns the first of the values. */
        public double price() {
            return values[0];
        }
    }

    private static final double SAFETY = 1.25;
    private static final double FASTEST_SHRINKING = 8;
    private static final double SLOWEST_SHRINKING = 1.3;

    private Refinement() {}

    /**
     * Runs a scheme at refinements 1, 2, 4, 8 and so on, until the error is within the tolerance or the next would pass
     * {@code finest}. The first four always run, so refinement 1 should be very coarse.
     *
     * @param scheme returns the price, and any other numbers to extrapolate, with every step divided by its argument
     */
    public static Estimate until(double tolerance, int finest, IntFunction<double[]> scheme) {
        return until(tolerance, finest, scheme, (coarse, fine) -> 0);
    }

    /** Refines in the same way, adding to the error what the two finest results say may be hidden from it. */
    public static Estimate until(
            double tolerance,
            int finest,
            IntFunction<double[]> scheme,
            ToDoubleBiFunction<double[], double[]> hiddenError) {
        double[] coarse = scheme.apply(1);
        double answerBefore = Double.NaN;
        double changeBefore = Double.NaN;
        double moveBefore = Double.NaN;
        for (int refinement = 2; ; refinement *= 2) {
            double[] fine = scheme.apply(refinement);
            double[] answer = extrapolate(coarse, fine);
            double move = fine[0] - coarse[0];
            double change = Math.abs(answer[0] - answerBefore);
            if (refinement >= 8) {
                double error = SAFETY * Math.max(change * tail(moveBefore / move), changeBefore / FASTEST_SHRINKING);
                error += hiddenError.applyAsDouble(coarse, fine);
                if (!(error > tolerance) || refinement > finest / 2) {
                    return new Estimate(answer, error, refinement);
                }
            }
            coarse = fine;
            answerBefore = answer[0];
            changeBefore = change;
            moveBefore = move;
        }
    }

    /** Returns the sum of all changes to come over the last one, if they shrink more slowly than by halves. */
    private static double tail(double shrinking) {
        return shrinking > 0 && shrinking < 2 ? 1 / (Math.max(shrinking, SLOWEST_SHRINKING) - 1) : 1;
    }

    /** Returns the limit of second-order results on one grid and on another with half its steps. */
    public static double[] extrapolate(double[] coarse, double[] fine) {
        double[] limit = new double[fine.length];
        for (int i = 0; i < limit.length; i++) {
            limit[i] = fine[i] + (fine[i] - coarse[i]) / 3;
        }
        return limit;
    }
}
