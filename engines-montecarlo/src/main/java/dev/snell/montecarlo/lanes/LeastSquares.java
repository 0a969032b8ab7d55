package dev.snell.montecarlo.lanes;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;

/**
 * Least squares for many targets on the same few columns, of which the first is 1 and the rest are of order 1.
 *
 * <p>A small ridge on all but the constant keeps the equations positive definite, so that columns that are collinear,
 * or more than the rows, get small coefficients rather than wild ones.
 */
public final class LeastSquares {
    private static final double RIDGE = 1e-8;
    private static final double ROUNDING = 1e-11;

    private final double[][] columns;
    private final int terms;
    private final int rows;
    private final double[][] gram;
    private final DecompositionSolver equations;

    private LeastSquares(double[][] columns, int rows, double[][] gram) {
        this.columns = columns;
        this.terms = gram.length;
        this.rows = rows;
        this.gram = gram;
        this.equations = new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 0, 0).getSolver();
    }

    /**
     * Prepares the fit to the first {@code rows} entries of the first {@code terms} columns, which it does not copy.
     */
    public static LeastSquares of(double[][] columns, int terms, int rows) {
        double[][] gram = new double[terms][terms];
        gram[0][0] = rows;
        for (int j = 1; j < terms; j++) {
            for (int k = 0; k <= j; k++) {
                gram[j][k] = Lanes.dot(columns[j], columns[k], rows);
                gram[k][j] = gram[j][k];
            }
            gram[j][j] += RIDGE * rows + ROUNDING * gram[j][j];
            if (!Double.isFinite(gram[j][j])) {
                throw new ArithmeticException("the simulated paths overflow");
            }
        }
        return new LeastSquares(columns, rows, gram);
    }

    /** Returns the fit to the first few columns alone. */
    public LeastSquares leading(int fewer) {
        double[][] corner = new double[fewer][];
        Arrays.setAll(corner, row -> Arrays.copyOf(gram[row], fewer));
        return new LeastSquares(columns, rows, corner);
    }

    /** Returns the coefficients that best give the target. */
    public double[] solve(double[] target) {
        double[] moments = new double[terms];
        Arrays.setAll(moments, term -> Lanes.dot(columns[term], target, rows));
        return equations.solve(new ArrayRealVector(moments, false)).toArray();
    }

    /** Writes the columns' sum with these coefficients. */
    public void combine(double[] coefficients, double[] result) {
        Arrays.fill(result, 0, rows, coefficients[0]);
        for (int term = 1; term < terms; term++) {
            Lanes.addScaled(result, coefficients[term], columns[term], rows);
        }
    }
}
