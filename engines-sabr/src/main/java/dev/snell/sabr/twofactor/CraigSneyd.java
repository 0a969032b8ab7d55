package dev.snell.sabr.twofactor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps dv/dτ = A v + λ by the modified Craig-Sneyd scheme of in 't Hout and Welfert, which is of second order and
 * keeps the mixed term A₀ explicit. With P = (I − θ Δτ A₂)(I − θ Δτ A₁) and θ = 1/3:
 *
 * <pre>
 * P d = Δτ (A v + λ)
 * P Δv = Δτ (A v + λ + ½ A₀ d + (½ − θ)(A₁ + A₂) d)</pre>
 *
 * <p>λ ≥ 0 is the rate at which a floor holds v up. It is split off as by Ikonen and Toivanen, but across the levels
 * only: their solve uses the λ of the step before, and the solve along the price then takes it out again and meets the
 * floor exactly, which gives the new λ. Lagging λ along the price too would cost the second order.
 *
 * <p>An instance is scratch space for one thread. Values are by [level][price], with at least four nodes each way.
 */
public final class CraigSneyd {
    private static final double THETA = 1.0 / 3;

    private final @Nullable Floor floor;
    private final Differences differences;
    private final LevelLines levelLines;
    private final List<PriceLines> sweeps;
    private final double[][] support;
    private final double[][] rightSide;
    private final double[][] change;
    private final double[][] transposed;
    private final double[][] otherSweep;
    private final double @Nullable [][] leastChange;
    private double factorisedLength;

    /** Makes a stepper that keeps values on or above a floor, if there is one. */
    public CraigSneyd(Generator generator, @Nullable Floor floor) {
        this.floor = floor;
        differences = new Differences(generator);
        levelLines = new LevelLines(generator.alongLevel());
        Floor.Reach reach = floor == null ? Floor.Reach.LOWEST : floor.reach();
        sweeps = reach == Floor.Reach.NEITHER
                ? List.of(new PriceLines(generator, true), new PriceLines(generator, false))
                : List.of(new PriceLines(generator, reach == Floor.Reach.LOWEST));
        int levels = generator.levels();
        int prices = generator.prices();
        support = new double[levels][prices];
        rightSide = new double[levels][prices];
        change = new double[levels][prices];
        transposed = new double[prices][levels];
        otherSweep = new double[sweeps.size() > 1 ? prices : 0][levels];
        leastChange = floor == null ? null : new double[prices][levels];
    }

    /** Advances the values in place. The floor must be the one at the step's end; values that touch it equal it. */
    public void step(double length, double[][] values) {
        factorise(length);
        if (floor != null && leastChange != null) {
            for (int level = 0; level < values.length; level++) {
                Rows.combine(1, floor.values(), -1, values[level], change[level]);
            }
            Rows.transpose(change, leastChange);
        }
        Rows.scale(length, support, rightSide);
        differences.add(values, length, length, rightSide);
        Rows.scale(1, rightSide, change);
        solve(length, change);
        differences.add(change, (0.5 - THETA) * length, 0.5 * length, rightSide);
        solve(length, rightSide);
        if (floor == null) {
            Rows.addScaled(values, 1, change, values);
        } else {
            // What the change leaves unsolved along the price is Δτ λ.
            Rows.addScaled(change, -1, rightSide, support);
            differences.addAlongPrice(change, -THETA * length, support);
            Rows.scale(1 / length, support, support);
            for (int level = 0; level < values.length; level++) {
                addAbove(floor.values(), change[level], values[level]);
            }
        }
    }

    /** Returns A v, the rate at which values change where no floor holds them. */
    public double[][] rates(double[][] values) {
        double[][] rates = new double[values.length][values[0].length];
        differences.add(values, 1, 1, rates);
        return rates;
    }

    private void factorise(double length) {
        if (length != factorisedLength) {
            sweeps.forEach(sweep -> sweep.factorise(THETA * length));
            levelLines.factorise(THETA * length);
            factorisedLength = length;
        }
    }

    /** Solves P × change = right, and leaves in {@code right} the right side of the solve along the price. */
    private void solve(double length, double[][] right) {
        levelLines.solve(right);
        if (floor != null) {
            Rows.addScaled(right, -length, support, right);
        }
        Rows.transpose(right, transposed);
        sweeps.get(0).solve(transposed, leastChange);
        if (sweeps.size() > 1) {
            // Each sweep is exact on one side of the range in contact, and too low on the other (Healy).
            Rows.transpose(right, otherSweep);
            sweeps.get(1).solve(otherSweep, leastChange);
            Rows.raise(transposed, otherSweep);
        }
        Rows.transpose(transposed, change);
    }

    /** Adds the change by way of the height above the floor, which is exactly 0 where the least change was taken. */
    private static void addAbove(double[] floor, double[] change, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = floor[i] + (change[i] - (floor[i] - values[i]));
        }
    }
}
