package dev.snell.montecarlo;

import dev.snell.api.BlackScholes;
import dev.snell.api.PathModel;
import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.numerics.ArrayMath;
import java.util.Arrays;
import java.util.List;

/** Exact steps of correlated lognormal assets. */
record MultiAssetDynamics(List<BlackScholes> assets, double[][] loadings) implements PathModel.Dynamics {
    @Override
    public double[] initialState() {
        return assets.stream().mapToDouble(asset -> asset.market().spot()).toArray();
    }

    @Override
    public int spots() {
        return assets.size();
    }

    @Override
    public int factors() {
        return loadings[0].length;
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public int scratchArrays() {
        return 1;
    }

    @Override
    public PathModel.Step step(double from, double to) {
        double[] variances = assets.stream()
                .mapToDouble(asset -> asset.vol().variance(from, to))
                .toArray();
        double[] drifts = new double[spots()];
        Arrays.setAll(drifts, k -> Math.log(assets.get(k).market().growth(from, to)) - variances[k] / 2);
        return (state, normals, scratch, count) -> {
            double[] growth = scratch[0];
            for (int k = 0; k < drifts.length; k++) {
                Arrays.fill(growth, 0, count, drifts[k]);
                for (int factor = 0; factor < factors(); factor++) {
                    if (loadings[k][factor] != 0) {
                        Lanes.addScaled(growth, Math.sqrt(variances[k]) * loadings[k][factor], normals[factor], count);
                    }
                }
                ArrayMath.exp(growth, growth, count);
                Lanes.multiply(state[k], growth, count);
            }
        };
    }

    @Override
    public void discounts(double time, double[][] state, double[] discounts, int count) {
        Arrays.fill(discounts, 0, count, assets.get(0).market().discount(time));
    }

    @Override
    public void logVariances(double from, double to, double[][] state, double[] variances, int count) {
        Arrays.fill(variances, 0, count, assets.get(0).vol().variance(from, to));
    }
}
