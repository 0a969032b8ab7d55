package dev.snell.numerics.grid;

import java.util.Arrays;

/**
 * Nested time steps that land exactly on given dates, for a solver that marches back from the last date.
 *
 * <p>Each date may leave a kink, which spreads like √t. So a period gets steps in proportion to the square root of its
 * length, and graded steps start small at the period's end and grow like the squares.
 */
public final class TimeSteps {
    /** Dates closer than this share of their size differ by rounding alone. */
    private static final double ROUNDING = 1e-13;

    private final double[] dates;
    private final boolean graded;

    private TimeSteps(double[] dates, boolean graded) {
        this.dates = dates;
        this.graded = graded;
    }

    /** Makes steps that are equal within each period from 0 to {@code end}, split at the dates that lie between. */
    public static TimeSteps even(double end, double... dates) {
        return new TimeSteps(ends(end, dates), false);
    }

    /** Makes steps like {@link #even} that shrink towards the end of each period, as a free boundary needs. */
    public static TimeSteps graded(double end, double... dates) {
        return new TimeSteps(ends(end, dates), true);
    }

    /**
     * Returns a rising schedule with each date moved onto any of the rising {@code marks} that it misses by rounding
     * alone, as 1.2 / 3 misses 0.4. Otherwise the last bit would decide which of two events on one day comes first. The
     * schedule's end stays where it is.
     */
    public static double[] aligned(double[] schedule, double[] marks) {
        double[] aligned = schedule.clone();
        int next = 0;
        for (int i = 0; i < aligned.length - 1; i++) {
            double slack = ROUNDING * aligned[i];
            while (next < marks.length && marks[next] < aligned[i] - slack) {
                next++;
            }
            if (next < marks.length && marks[next] <= aligned[i] + slack && marks[next] < aligned[i + 1]) {
                aligned[i] = marks[next++];
            }
        }
        return aligned;
    }

    private static double[] ends(double end, double[] dates) {
        double[] sorted = dates.clone();
        Arrays.sort(sorted);
        double[] ends = new double[sorted.length + 2];
        int count = 1;
        for (double date : sorted) {
            if (date > ends[count - 1] && date < end) {
                ends[count++] = date;
            }
        }
        ends[count] = end;
        return Arrays.copyOf(ends, count + 1);
    }

    /** Returns the rising ends of the periods, from 0 on. */
    public double[] dates() {
        return dates.clone();
    }

    /**
     * Returns the rising times from 0 to the end. A single period has {@code steps} steps, and any period at least one;
     * each is then divided into {@code refinement} parts.
     */
    public double[] times(int steps, int refinement) {
        int[] counts = new int[dates.length - 1];
        for (int period = 0; period < counts.length; period++) {
            double share = (dates[period + 1] - dates[period]) / dates[counts.length];
            counts[period] = refinement * Math.max(1, (int) Math.ceil(steps * Math.sqrt(share) - 1e-9));
        }
        return times(counts);
    }

    /** Returns the times of exactly {@code total} steps, or of one for each period if that is more. */
    public double[] timesInAll(int total) {
        int[] counts = new int[dates.length - 1];
        double weightLeft = 0;
        for (int period = 0; period < counts.length; period++) {
            weightLeft += Math.sqrt(dates[period + 1] - dates[period]);
        }
        int spare = Math.max(0, total - counts.length);
        for (int period = 0; period < counts.length; period++) {
            double weight = Math.sqrt(dates[period + 1] - dates[period]);
            int extra = (int) Math.min(spare, Math.round(spare * weight / Math.max(weight, weightLeft)));
            counts[period] = 1 + extra;
            spare -= extra;
            weightLeft -= weight;
        }
        return times(counts);
    }

    private double[] times(int[] counts) {
        double[] times = new double[Arrays.stream(counts).sum() + 1];
        int next = 1;
        for (int period = 0; period < counts.length; period++) {
            double length = dates[period + 1] - dates[period];
            for (int left = counts[period] - 1; left >= 0; left--) {
                double fraction = (double) left / counts[period];
                times[next++] = dates[period + 1] - length * (graded ? fraction * fraction : fraction);
            }
        }
        return times;
    }
}
