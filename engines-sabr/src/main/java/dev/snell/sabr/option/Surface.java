package dev.snell.sabr.option;

import dev.snell.api.Boundary;
import dev.snell.numerics.grid.Contact;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Collects the exercise boundary over time and α, at no more times than a picture needs. */
public final class Surface {
    /** A solver shows about this many levels of α. */
    public static final int LEVELS = 20;

    private static final int TIMES = 40;
    private static final double ROUNDING = 1e-12;

    private final SabrOption option;
    private final List<Boundary.Slice> slices = new ArrayList<>();
    private double lastTime = Double.POSITIVE_INFINITY;

    /** Starts an empty surface. */
    public Surface(SabrOption option) {
        this.option = option;
    }

    /** Tells a solver that is going back in time whether to add slices now. Every Bermudan date counts. */
    public boolean wants(double time) {
        if (!option.exercise().isContinuous()) {
            return option.mayExercise(time);
        }
        // The boundary moves like the root of the time left.
        double moved = Math.sqrt(1 - time / option.expiry()) - Math.sqrt(Math.max(1 - lastTime / option.expiry(), 0));
        return time == 0 || time == option.expiry() || moved >= 0.999 / TIMES;
    }

    /**
     * Returns the ranges in which exercise pays more than holding on, with their ends interpolated between nodes.
     * Nobody exercises for nothing, or for a gain that is mere rounding.
     */
    public static List<Contact> crossings(double[] nodes, double[] held, double[] paid) {
        List<Contact> ranges = new ArrayList<>();
        double start = Double.NEGATIVE_INFINITY;
        double gainBefore = 0;
        for (int i = 0; i < nodes.length; i++) {
            double gain = paid[i] - Math.max(held[i], 0) - ROUNDING * (Math.abs(paid[i]) + nodes[i]);
            if (i > 0 && (gain > 0) != (gainBefore > 0)) {
                double crossing = nodes[i - 1] + (nodes[i] - nodes[i - 1]) * gainBefore / (gainBefore - gain);
                if (gain > 0) {
                    start = crossing;
                } else {
                    ranges.add(new Contact(start, crossing));
                }
            }
            gainBefore = gain;
        }
        if (gainBefore > 0) {
            ranges.add(new Contact(start, Double.POSITIVE_INFINITY));
        }
        return ranges;
    }

    /** Adds the slice at a time and a level of α, from ranges of a variable that is {@code perSpot} times the spot. */
    public void add(double time, double alpha, List<Contact> contacts, double perSpot) {
        List<Boundary.Region> regions = contacts.stream()
                .map(range -> new Boundary.Region(
                        Boundary.Party.HOLDER, Math.max(range.lower() / perSpot, 0), range.upper() / perSpot))
                .toList();
        slices.add(new Boundary.Slice(time, OptionalDouble.of(alpha), regions));
        lastTime = time;
    }

    /** Returns the slices so far. */
    public Boundary boundary() {
        return Boundary.surface("spot", "alpha", slices);
    }
}
