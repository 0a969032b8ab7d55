package dev.snell.montecarlo;

import dev.snell.api.InvalidInputException;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Turns a correlation matrix into the weights of independent normals, the most important first. */
final class FactorLoadings {
    private static final double ROUNDING = 1e-10;

    private FactorLoadings() {}

    /**
     * Returns {@code loadings[variable][factor]} from the largest eigenvalues, with each row scaled to length 1 so that
     * dropping factors changes no variance.
     *
     * @throws InvalidInputException if the matrix is not positive semi-definite, or the factors leave a variable out
     */
    static double[][] of(double[][] correlation, int mostFactors) {
        int size = correlation.length;
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(correlation));
        double[] falling = eigen.getRealEigenvalues();
        if (falling[size - 1] < -ROUNDING) {
            throw InvalidInputException.because(
                    "correlation",
                    String.format(
                            Locale.ROOT,
                            "correlation is not positive semi-definite: its smallest eigenvalue is %.3g, so a"
                                    + " portfolio of the assets would have a negative variance",
                            falling[size - 1]));
        }
        int factors = (int) Arrays.stream(falling)
                .limit(mostFactors)
                .filter(value -> value > ROUNDING)
                .count();
        double[][] loadings = new double[size][factors];
        for (int factor = 0; factor < factors; factor++) {
            double[] vector = eigen.getEigenvector(factor).toArray();
            for (int row = 0; row < size; row++) {
                loadings[row][factor] = Math.sqrt(falling[factor]) * vector[row];
            }
        }
        for (double[] row : loadings) {
            double length =
                    Math.sqrt(Arrays.stream(row).map(weight -> weight * weight).sum());
            if (length < ROUNDING) {
                throw InvalidInputException.of("factors", mostFactors, "more for so weak a correlation");
            }
            Arrays.setAll(row, factor -> row[factor] / length);
        }
        return loadings;
    }
}
