package dev.snell.montecarlo.rules;

import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.lanes.LeastSquares;
import java.util.Arrays;
import java.util.List;

/**
 * Steps backwards through a sample, fitting on each date Y ≈ C(x) + Σ gⱼ(x) Dⱼ, where Y is a path's later cash flow, x
 * its features and D the {@link Drivers} up to the next date.
 *
 * <p>C is the continuation value of Longstaff and Schwartz, "Valuing American options by simulation: a simple
 * least-squares approach". The sum is a hedge, as in Potters, Bouchaud and Sestovic, "Hedged Monte-Carlo": taking it
 * out of Y leaves the mean alone and removes most of the noise, both from the fits of earlier dates and from the
 * pricing paths.
 */
final class Regression {
    private final Sample sample;
    private final int paths;
    private final Basis basis;
    private final Drivers drivers;

    /** Each path's cash flow under the rule from the present date on, less its hedge, in today's money. */
    private final double[] flows;

    private final Snapshot snapshot;
    private final double[] discounts;
    private final double[] margins;
    private final double[][] bins;
    private final int[] cellOfPath;
    private final int[] pathsByCell;

    // The paths of one cell, side by side.
    private final double[][] columns;
    private final double[][] moves;
    private final double[] residuals;
    private final double[] fitted;
    private final double[] product;
    private final double[] spare;

    /** Starts at expiry. */
    Regression(Sample sample) {
        this.sample = sample;
        paths = sample.paths();
        basis = new Basis(sample.simulation().features());
        drivers = Drivers.of(sample.simulation());
        flows = new double[paths];
        snapshot = sample.newSnapshot();
        discounts = new double[paths];
        margins = new double[paths];
        bins = new double[Math.min(basis.features(), 2)][paths];
        cellOfPath = new int[paths];
        pathsByCell = new int[paths];
        columns = basis.newColumns(paths);
        moves = new double[drivers.factors()][paths];
        residuals = new double[paths];
        fitted = new double[paths];
        product = new double[paths];
        spare = new double[paths];
        sample.read(sample.simulation().timeline().lastDate(), snapshot, discounts);
        Lanes.product(snapshot.exercise(), discounts, flows, paths);
    }

    /** Returns the rough number of operations in the fit of one date. */
    long work() {
        return (long) paths * (3 + basis.terms() * (basis.terms() + 3 * drivers.size()) / 16);
    }

    /** Returns the paths on the present date. */
    Snapshot snapshot() {
        return snapshot;
    }

    /** Returns what a path gains, in today's money, by exercising on the present date rather than later. */
    double gain(int path) {
        return snapshot.exercise()[path] * discounts[path] - flows[path];
    }

    /** Moves back to a date, fits it, and hedges the cash flows from it to the next. */
    LocalFit fit(int date) {
        sample.read(date, snapshot, discounts);
        List<Axis> axes = Arrays.stream(snapshot.features())
                .map(feature -> Axis.of(feature, paths))
                .toList();
        for (int k = 0; k < bins.length; k++) {
            axes.get(k).standardise(snapshot.features()[k], bins[k], paths);
            Axis.bins(bins[k], bins[k], paths);
        }
        Cells cells = new Cells(bins, paths, basis.terms());
        cells.locate(bins, cellOfPath, paths);
        int[] starts = sortByCell(cells.size());
        LocalFit fit = new LocalFit(
                axes,
                cells,
                new double[1 + drivers.size()][cells.size() * basis.paddedTerms()],
                new double[cells.size()]);
        Lanes.divide(flows, discounts, paths);
        for (int cell = 0; cell < cells.size(); cell++) {
            int count = starts[cell + 1] - starts[cell];
            gather(date, axes, starts[cell], count);
            solve(fit, cell, count);
            scatter(starts[cell], count);
        }
        Lanes.multiply(flows, discounts, paths);
        return fit;
    }

    /** Lists the paths cell by cell, and returns where each cell starts in the list, and where the last ends. */
    private int[] sortByCell(int cells) {
        int[] starts = new int[cells + 1];
        for (int cell : cellOfPath) {
            starts[cell + 1]++;
        }
        for (int cell = 0; cell < cells; cell++) {
            starts[cell + 1] += starts[cell];
        }
        int[] next = starts.clone();
        for (int path = 0; path < paths; path++) {
            pathsByCell[next[cellOfPath[path]]++] = path;
        }
        return starts;
    }

    private void gather(int date, List<Axis> axes, int start, int count) {
        for (int k = 0; k < axes.size(); k++) {
            pick(snapshot.features()[k], start, columns[1 + k], count);
            axes.get(k).standardise(columns[1 + k], columns[1 + k], count);
        }
        basis.complete(columns, count);
        pick(flows, start, residuals, count);
        for (int factor = 0; factor < moves.length; factor++) {
            float[] all = sample.moves(date, factor);
            double[] some = moves[factor];
            for (int i = 0; i < count; i++) {
                some[i] = all[pathsByCell[start + i]];
            }
        }
    }

    private void pick(double[] all, int start, double[] some, int count) {
        for (int i = 0; i < count; i++) {
            some[i] = all[pathsByCell[start + i]];
        }
    }

    /**
     * Fits one cell, leaving its continuation values in {@code fitted} and the rest in {@code residuals}. The drivers
     * are independent of the features and uncorrelated, so each is fitted alone, and all by the same equations.
     */
    private void solve(LocalFit fit, int cell, int count) {
        int at = cell * basis.paddedTerms();
        LeastSquares squares = new LeastSquares(columns, basis.terms(), count);
        double[] continuation = squares.solve(residuals);
        squares.combine(continuation, fitted);
        Lanes.addScaled(residuals, -1, fitted, count);
        for (int j = 0; j < drivers.size(); j++) {
            double[] driver = drivers.get(j, moves, spare, count);
            Lanes.product(residuals, driver, product, count);
            double[] exposure = squares.solve(product);
            System.arraycopy(exposure, 0, fit.coefficients()[1 + j], at, exposure.length);
            squares.combine(exposure, product);
            Lanes.multiply(product, driver, count);
            Lanes.addScaled(residuals, -1, product, count);
        }
        // The first fit of the continuation was made through the noise that the hedge has now removed.
        double[] correction = squares.solve(residuals);
        squares.combine(correction, product);
        Lanes.addScaled(fitted, 1, product, count);
        Lanes.addScaled(residuals, -1, product, count);
        for (int term = 0; term < correction.length; term++) {
            fit.coefficients()[0][at + term] = continuation[term] + correction[term];
        }
        fit.scatter()[cell] = Math.sqrt(Lanes.dot(residuals, residuals, count) / count);
    }

    private void scatter(int start, int count) {
        double[] continuation = snapshot.continuation();
        for (int i = 0; i < count; i++) {
            int path = pathsByCell[start + i];
            continuation[path] = fitted[i];
            flows[path] = fitted[i] + residuals[i];
        }
    }

    /** Stops the paths that a rule exercises on the present date. */
    void exercise(int date, StoppingRule rule) {
        rule.margins(date, snapshot, margins, paths);
        double[] values = snapshot.exercise();
        for (int path = 0; path < paths; path++) {
            if (StoppingRule.stops(margins[path], values[path])) {
                flows[path] = values[path] * discounts[path];
            }
        }
    }
}
