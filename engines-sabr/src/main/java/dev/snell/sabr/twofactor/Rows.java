package dev.snell.sabr.twofactor;

/** Arithmetic on tables of one shape. Each loop along a row is a method of its own, so that it vectorises. */
final class Rows {
    private Rows() {}

    /** Writes a + factor × b; the result may be either of them. */
    static void addScaled(double[][] a, double factor, double[][] b, double[][] result) {
        for (int row = 0; row < result.length; row++) {
            combine(1, a[row], factor, b[row], result[row]);
        }
    }

    /** Writes factor × a. */
    static void scale(double factor, double[][] a, double[][] result) {
        for (int row = 0; row < result.length; row++) {
            combine(factor, a[row], 0, a[row], result[row]);
        }
    }

    static void combine(double aWeight, double[] a, double bWeight, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = aWeight * a[i] + bWeight * b[i];
        }
    }

    /** Raises each value to the other table's, where that is greater. */
    static void raise(double[][] values, double[][] others) {
        for (int row = 0; row < values.length; row++) {
            raise(values[row], others[row]);
        }
    }

    private static void raise(double[] values, double[] others) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(values[i], others[i]);
        }
    }

    /** Transposes at least four rows, four at a time, which makes several uses of each cache line that it touches. */
    static void transpose(double[][] from, double[][] to) {
        for (int row = 0; row < from.length; row += 4) {
            int first = Math.min(row, from.length - 4);
            double[] a = from[first];
            double[] b = from[first + 1];
            double[] c = from[first + 2];
            double[] d = from[first + 3];
            for (int column = 0; column < to.length; column++) {
                double[] target = to[column];
                target[first] = a[column];
                target[first + 1] = b[column];
                target[first + 2] = c[column];
                target[first + 3] = d[column];
            }
        }
    }
}
