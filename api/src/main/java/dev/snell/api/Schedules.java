package dev.snell.api;

/** Dates at equal intervals, computed in one way so that exercise dates and observations can coincide exactly. */
public final class Schedules {
    private Schedules() {}

    /** Returns the ends of {@code count} equal intervals from 0 to {@code expiry}; the last is exactly the expiry. */
    public static double[] equalIntervals(double expiry, int count) {
        double[] times = new double[count];
        for (int i = 0; i < count; i++) {
            times[i] = expiry * ((i + 1.0) / count);
        }
        return times;
    }
}
