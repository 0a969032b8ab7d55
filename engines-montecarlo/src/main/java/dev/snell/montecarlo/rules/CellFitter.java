package dev.snell.montecarlo.rules;

import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.lanes.LeastSquares;

/**
 * Fits Y ≈ C(x) + Σ gⱼ(x) Dⱼ in one cell at a time. The {@link Drivers} D are independent of the features x and
 * uncorrelated, so each function is fitted alone, and all by the same normal equations.
 */
final class CellFitter {
    /** The scatter only shares out inner paths, so this many paths measure it well enough. */
    private static final int SCATTER_PATHS = 512;

    private final Basis basis;
    private final Drivers drivers;
    private final int capacity;
    private final double[][] columns;
    private final double[][] moves;
    private final double[] flows;
    private final double[] continuation;
    private final double[] product;
    private final double[] gains;
    private final double[] spare;

    CellFitter(Basis basis, Drivers drivers, int capacity) {
        this.basis = basis;
        this.drivers = drivers;
        this.capacity = capacity;
        columns = basis.newColumns(capacity);
        moves = new double[drivers.factors()][capacity];
        flows = new double[capacity];
        continuation = new double[capacity];
        product = new double[capacity];
        gains = new double[capacity];
        spare = new double[capacity];
    }

    /** Returns the most paths that a cell may have. */
    int capacity() {
        return capacity;
    }

    /** Returns where the caller writes a feature, on its standard scale. */
    double[] feature(int index) {
        return columns[1 + index];
    }

    /** Returns where the caller writes a factor's moves. */
    double[] moves(int factor) {
        return moves[factor];
    }

    /** Returns where the caller writes the cash flows, and after the fit finds them hedged. */
    double[] flows() {
        return flows;
    }

    /** Returns the fitted continuation values. */
    double[] continuation() {
        return continuation;
    }

    /** Writes one cell's coefficients and scatter into a date's fit. */
    void fit(LocalFit fit, int cell, int count) {
        basis.complete(columns, count);
        LeastSquares quadratic = LeastSquares.of(columns, basis.terms(), count);
        if (drivers.size() > 0) {
            // A rough continuation is enough to keep the level of the cash flows out of the exposures.
            LeastSquares linear = quadratic.leading(basis.linearTerms());
            linear.combine(linear.solve(flows), continuation);
            for (int j = 0; j < drivers.size(); j++) {
                fit.set(1 + j, cell, hedge(linear, drivers.get(j, moves, spare, count), count));
            }
        }
        double[] coefficients = quadratic.solve(flows);
        quadratic.combine(coefficients, continuation);
        fit.set(0, cell, coefficients);
        int measured = Math.min(count, SCATTER_PATHS);
        residualsTimes(columns[0], measured);
        fit.scatter()[cell] = Math.sqrt(Lanes.dot(product, product, measured) / measured);
    }

    /** Fits the exposure to one driver, takes its gains out of the cash flows, and returns its coefficients. */
    private double[] hedge(LeastSquares linear, double[] driver, int count) {
        residualsTimes(driver, count);
        double[] exposure = linear.solve(product);
        linear.combine(exposure, gains);
        double explained = Lanes.dot(product, gains, count);
        Lanes.multiply(gains, driver, count);
        // The driver's variance is 1 only on average. Scaling to the sample's keeps a hedge from adding noise.
        double scale = explained / (Lanes.dot(gains, gains, count) + Double.MIN_NORMAL);
        Lanes.addScaled(flows, -scale, gains, count);
        Lanes.linear(0, scale, exposure, exposure, exposure.length);
        return exposure;
    }

    private void residualsTimes(double[] factors, int count) {
        for (int i = 0; i < count; i++) {
            product[i] = (flows[i] - continuation[i]) * factors[i];
        }
    }
}
