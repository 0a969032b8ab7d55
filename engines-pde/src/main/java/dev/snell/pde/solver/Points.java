package dev.snell.pde.solver;

import java.util.Arrays;

/** Small lists of spots or times. */
final class Points {
    private Points() {}

    /** Returns the points of several lists, in rising order. */
    static double[] join(double[]... lists) {
        double[] all = {};
        for (double[] list : lists) {
            all = Arrays.copyOf(all, all.length + list.length);
            System.arraycopy(list, 0, all, all.length - list.length, list.length);
        }
        Arrays.sort(all);
        return all;
    }

    /** Returns how many of some rising, distinct points lie below x. */
    static int below(double[] points, double x) {
        int found = Arrays.binarySearch(points, x);
        return found >= 0 ? found : -found - 1;
    }
}
