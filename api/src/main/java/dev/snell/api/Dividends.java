package dev.snell.api;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Cash dividends. At each time the spot drops by the amount, but not below 0.
 *
 * <p>Today's spot is taken to be ex any dividend dated today or earlier, so those are dropped. A dividend dated at an
 * exercise date or at expiry is paid first: only a holder who may exercise at any instant can act just before it.
 */
public final class Dividends {
    private static final String NAME = "dividends";
    private static final Dividends NONE = new Dividends(new double[0], new double[0]);

    private final double[] times;
    private final double[] amounts;

    private Dividends(double[] times, double[] amounts) {
        this.times = times;
        this.amounts = amounts;
    }

    /** Returns the empty schedule. */
    public static Dividends none() {
        return NONE;
    }

    /** Makes a schedule from times in years, in any order, and their amounts. Amounts on one date are added. */
    public static Dividends of(double[] times, double[] amounts) {
        if (times.length != amounts.length) {
            throw InvalidInputException.because(NAME, "dividends need one amount for each time");
        }
        Map<Double, Double> due = new TreeMap<>();
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || !Double.isFinite(amounts[i]) || amounts[i] < 0) {
                throw InvalidInputException.of(
                        NAME, Syntax.writePairs(times, amounts), "finite, with amounts of at least 0");
            }
            if (times[i] > 0 && amounts[i] > 0) {
                due.merge(times[i], amounts[i], Double::sum);
            }
        }
        return new Dividends(
                due.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                due.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Returns those paid up to and including a time. */
    public Dividends until(double time) {
        int count = 0;
        while (count < times.length && times[count] <= time) {
            count++;
        }
        return count == times.length ? this : new Dividends(Arrays.copyOf(times, count), Arrays.copyOf(amounts, count));
    }

    /** Tells whether there are none. */
    public boolean isEmpty() {
        return times.length == 0;
    }

    /** Returns the times in years, positive and rising. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the positive amounts, in the order of {@link #times()}. */
    public double[] amounts() {
        return amounts.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dividends that
                && Arrays.equals(times, that.times)
                && Arrays.equals(amounts, that.amounts);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(amounts);
    }

    @Override
    public String toString() {
        return Syntax.writePairs(times, amounts);
    }
}
