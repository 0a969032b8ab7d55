package dev.snell.montecarlo.paths;

import dev.snell.numerics.random.InverseNormal;
import dev.snell.numerics.random.SplitMix;

/** Pseudo-random numbers. With antithetics, each odd lane mirrors the even one before it. */
final class PseudoNoise implements Noise {
    private final int factors;
    private final boolean antithetic;
    private final double[] probabilities = new double[Block.SIZE];
    private final int[] pairs = new int[Block.SIZE];
    private long key;

    PseudoNoise(int factors, boolean antithetic) {
        this.factors = factors;
        this.antithetic = antithetic;
    }

    @Override
    public void start(Batch batch) {
        key = SplitMix.split(batch.key(), -1L - batch.first());
    }

    @Override
    public void normals(int step, int[] lanes, double[][] normals, int count) {
        for (int factor = 0; factor < factors; factor++) {
            draw(step, factor, lanes, probabilities, count);
            InverseNormal.quantiles(probabilities, normals[factor], count);
        }
    }

    @Override
    public void uniforms(int step, int[] lanes, double[] uniforms, int count) {
        draw(step, factors, lanes, uniforms, count);
    }

    private void draw(int step, int row, int[] lanes, double[] uniforms, int count) {
        long start = (step * (factors + 1L) + row) * Block.SIZE;
        if (!antithetic) {
            SplitMix.uniforms(key, start, lanes, uniforms, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            pairs[i] = lanes[i] / 2;
        }
        SplitMix.uniforms(key, start, pairs, uniforms, count);
        for (int i = 0; i < count; i++) {
            uniforms[i] = Math.abs(lanes[i] % 2 - uniforms[i]);
        }
    }
}
