package dev.snell.montecarlo.paths;

/**
 * Names the random numbers of one block of paths.
 *
 * @param key the stream, or the replication of Sobol points
 * @param first the number of the block's first path within that
 * @param count the number of paths, at most {@link Block#SIZE}
 */
public record Batch(long key, int first, int count) {}
