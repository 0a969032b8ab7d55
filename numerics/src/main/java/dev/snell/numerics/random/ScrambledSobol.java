package dev.snell.numerics.random;

import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Sobol points with a nested scramble, by a hash in which each digit depends only on those before it (Burley,
 * "Practical hash-based Owen scrambling"). Every point is uniform, and different keys give independent replications.
 */
public final class ScrambledSobol {
    /** The number of coordinates that a point has. */
    public static final int DIMENSIONS = 256;

    private static final int DIGITS = 30;

    /** The direction numbers by dimension and digit, bit-reversed, since a product carries from low bits to high. */
    private static final int[][] DIRECTIONS = directions();

    private ScrambledSobol() {}

    private static int[][] directions() {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(DIMENSIONS);
        int[][] directions = new int[DIMENSIONS][DIGITS];
        for (int digit = 0; digit < DIGITS; digit++) {
            // The Gray code of this index has the one digit set.
            double[] point = sequence.skipTo((2 << digit) - 1);
            for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
                directions[dimension][digit] = Integer.reverse((int) (long) (point[dimension] * 0x1p32));
            }
        }
        return directions;
    }

    /** Writes one coordinate, strictly between 0 and 1, of {@code count} points from the one numbered {@code first}. */
    public static void coordinates(long key, int dimension, int first, double[] coordinates, int count) {
        int[] directions = DIRECTIONS[dimension];
        int digits = 0;
        for (int gray = first ^ (first >>> 1); gray != 0; gray &= gray - 1) {
            digits ^= directions[Integer.numberOfTrailingZeros(gray)];
        }
        long firstRound = SplitMix.split(key, 2L * dimension);
        long secondRound = SplitMix.split(key, 2L * dimension + 1);
        for (int i = 0; i < count; i++) {
            int scrambled = Integer.reverse(scramble(scramble(digits, firstRound), secondRound));
            coordinates[i] = (Integer.toUnsignedLong(scrambled) + 0.5) * 0x1p-32;
            digits ^= directions[Integer.numberOfTrailingZeros(first + i + 1)];
        }
    }

    private static int scramble(int digits, long key) {
        int bits = (digits + (int) key) * ((int) (key >>> 32) | 1);
        bits ^= bits * 0x6c50b47c;
        return bits ^ (bits * 0xb82f1e52);
    }
}
