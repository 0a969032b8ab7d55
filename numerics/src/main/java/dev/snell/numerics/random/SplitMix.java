package dev.snell.numerics.random;

/**
 * The generator of Steele, Lea and Flood, "Fast splittable pseudorandom number generators", read at any position.
 *
 * <p>It is the sequence of {@link java.util.SplittableRandom}, which can only be read in order. A path that reads by
 * position keeps its numbers when its neighbours stop, which is what common random numbers need.
 */
public final class SplitMix {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private SplitMix() {}

    /** Returns the key of one of the independent streams that a key splits into. */
    public static long split(long key, long stream) {
        return mix(mix(key) + (stream + 1) * GOLDEN_RATIO);
    }

    /** Writes the numbers of a stream at the positions {@code start + offsets[i]}, strictly between 0 and 1. */
    public static void uniforms(long key, long start, int[] offsets, double[] uniforms, int count) {
        long base = key + (start + 1) * GOLDEN_RATIO;
        for (int i = 0; i < count; i++) {
            long bits = mix(base + offsets[i] * GOLDEN_RATIO);
            uniforms[i] = Double.longBitsToDouble(0x3ff0000000000000L | (bits >>> 12)) - (1 - 0x1p-53);
        }
    }

    private static long mix(long state) {
        long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
