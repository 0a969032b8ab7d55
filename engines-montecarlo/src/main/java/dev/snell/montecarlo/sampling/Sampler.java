package dev.snell.montecarlo.sampling;

import dev.snell.montecarlo.paths.Batch;

/** Draws one number for each path of a batch. It belongs to one thread. */
public interface Sampler {
    /** Writes the batch's numbers by lane, and returns the rough number of operations that they took. */
    long draw(Batch batch, double[] values);
}
