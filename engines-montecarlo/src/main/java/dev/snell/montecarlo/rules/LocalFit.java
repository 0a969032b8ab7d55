package dev.snell.montecarlo.rules;

import java.util.Arrays;
import java.util.List;

/**
 * What regression found on one date, in that date's money: in each cell, quadratics for the value of continuing and for
 * its exposure to each of the {@link Drivers} up to the next date.
 *
 * @param coefficients by function (the continuation, then the exposures), and then by cell and term
 * @param scatter by cell, the standard deviation of the hedged cash flows about the continuation
 */
record LocalFit(List<Axis> axes, Cells cells, double[][] coefficients, double[] scatter) {
    /** Writes one of the functions, for paths with these cells and these columns of the basis. */
    void evaluate(int function, int[] cell, double[][] columns, double[] result, int count) {
        Arrays.fill(result, 0, count, 0);
        for (int term = 0; term < columns.length; term += 3) {
            addThreeTerms(coefficients[function], cell, columns, term, result, count);
        }
    }

    private static void addThreeTerms(
            double[] weights, int[] cell, double[][] columns, int term, double[] result, int count) {
        int stride = columns.length;
        double[] first = columns[term];
        double[] second = columns[term + 1];
        double[] third = columns[term + 2];
        for (int i = 0; i < count; i++) {
            int at = cell[i] * stride + term;
            result[i] += weights[at] * first[i] + weights[at + 1] * second[i] + weights[at + 2] * third[i];
        }
    }
}
