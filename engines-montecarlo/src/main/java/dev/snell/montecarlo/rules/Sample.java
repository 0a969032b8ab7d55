package dev.snell.montecarlo.rules;

import dev.snell.api.Diffusion;
import dev.snell.api.Job;
import dev.snell.api.PathPayoff;
import dev.snell.api.SpotModel;
import dev.snell.api.UnsupportedProblemException;
import dev.snell.montecarlo.MonteCarlo;
import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.paths.Batch;
import dev.snell.montecarlo.paths.Block;
import dev.snell.montecarlo.paths.Noise;
import dev.snell.montecarlo.paths.Simulation;
import dev.snell.montecarlo.sampling.Workers;
import dev.snell.numerics.random.InverseNormal;
import dev.snell.numerics.random.SplitMix;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** The stored paths that a rule is fitted on: on each date, in single precision, all that the fit reads. */
public final class Sample {
    /** A fit may take this share of the heap. */
    private static final double HEAP_SHARE = 0.7;

    /** Spread-out starting spots have this fraction of the deviation at expiry. */
    private static final double SPREAD_OUT = 0.5;

    private final Simulation simulation;
    private final int paths;
    private final int features;
    private final int factors;
    private final boolean knownRates;

    /**
     * By date, column and path: the features, the exercise value, the factors' moves since the last date, the discount.
     */
    private final float[][][] columns;

    private Sample(Simulation simulation, int paths) {
        this.simulation = simulation;
        this.paths = paths;
        features = simulation.features();
        factors = Drivers.of(simulation).factors();
        knownRates = hasKnownRates(simulation);
        columns = new float[simulation.timeline().lastDate() + 1][columnCount(simulation)][paths];
    }

    private static boolean hasKnownRates(Simulation simulation) {
        return simulation.subject().job().model() instanceof SpotModel;
    }

    private static int columnCount(Simulation simulation) {
        return simulation.features() + 1 + Drivers.of(simulation).factors() + (hasKnownRates(simulation) ? 0 : 1);
    }

    /** Returns the memory that a fit takes for each path, its work arrays included. */
    public static long bytesPerPath(Simulation simulation) {
        int workArrays = 16 + 2 * columnCount(simulation) + new Basis(simulation.features()).paddedTerms();
        return (simulation.timeline().lastDate() + 1L) * columnCount(simulation) * Float.BYTES
                + (long) workArrays * Double.BYTES;
    }

    /** Tells whether the heap can hold a fit on so many paths. */
    public static boolean fits(Simulation simulation, int paths) {
        return paths * bytesPerPath(simulation)
                <= HEAP_SHARE * Runtime.getRuntime().maxMemory();
    }

    /**
     * Simulates the paths.
     *
     * @param spreadOut whether a function of one spot starts from many spots, so that early dates see the boundary too
     * @throws UnsupportedProblemException if they do not fit in memory
     */
    static Sample draw(Simulation simulation, int paths, long key, boolean spreadOut, Workers workers) {
        if (!fits(simulation, paths)) {
            throw new UnsupportedProblemException(String.format(
                    Locale.ROOT,
                    "fitting on %d paths and %d dates needs %d MB, too much for a heap of %d MB:"
                            + " lower fit_paths or raise -Xmx",
                    paths,
                    simulation.timeline().lastDate(),
                    (paths * bytesPerPath(simulation)) >> 20,
                    Runtime.getRuntime().maxMemory() >> 20));
        }
        Sample sample = new Sample(simulation, paths);
        Job job = simulation.subject().job();
        boolean oneSpot =
                simulation.features() == 1 && job.model() instanceof Diffusion && !(job.payoff() instanceof PathPayoff);
        double spread = spreadOut && oneSpot
                ? SPREAD_OUT * Math.min(simulation.subject().spread(), 1)
                : 0;
        workers.run((paths + Block.SIZE - 1) / Block.SIZE, () -> sample.recorder(key, spread), workers::charge);
        return sample;
    }

    private IntFunction<Long> recorder(long key, double spread) {
        Block block = new Block(simulation, Noise.of(MonteCarlo.Sampling.PLAIN, simulation));
        double[][] seen = block.newFeatures();
        double[] values = new double[Block.SIZE];
        return task -> {
            int first = task * Block.SIZE;
            int count = Math.min(Block.SIZE, paths - first);
            block.start(new Batch(key, first, count));
            if (spread > 0) {
                SplittableRandom random = new SplittableRandom(SplitMix.split(key, task));
                Arrays.setAll(values, i -> (random.nextInt() + 0.5) * 0x1p-32 + 0.5);
                InverseNormal.quantiles(values, seen[0], count);
                Arrays.setAll(values, i -> Math.exp(spread * seen[0][i]));
                Lanes.multiply(block.spots(), values, count);
            }
            for (int date = 0; date < columns.length; date++) {
                if (date > 0) {
                    double[][] moves = block.advanceTo(date);
                    for (int factor = 0; factor < factors; factor++) {
                        store(moves[factor], columns[date][features + 1 + factor], first, count);
                    }
                }
                block.features(seen);
                for (int k = 0; k < features; k++) {
                    store(seen[k], columns[date][k], first, count);
                }
                block.exerciseValues(values);
                store(values, columns[date][features], first, count);
                if (!knownRates) {
                    store(block.discounts(), columns[date][features + 1 + factors], first, count);
                }
            }
            return block.takeWork();
        };
    }

    private static void store(double[] values, float[] column, int first, int count) {
        for (int i = 0; i < count; i++) {
            column[first + i] = (float) values[i];
        }
    }

    private static void load(float[] column, double[] values) {
        for (int i = 0; i < column.length; i++) {
            values[i] = column[i];
        }
    }

    Simulation simulation() {
        return simulation;
    }

    int paths() {
        return paths;
    }

    /** Makes the arrays that {@link #read} writes to. */
    Snapshot newSnapshot() {
        return new Snapshot(new double[features][paths], new double[paths], new double[paths]);
    }

    /** Writes a date's features, exercise values and discounts. */
    void read(int date, Snapshot snapshot, double[] discounts) {
        for (int k = 0; k < features; k++) {
            load(columns[date][k], snapshot.features()[k]);
        }
        load(columns[date][features], snapshot.exercise());
        if (simulation.subject().job().model() instanceof SpotModel model) {
            Arrays.fill(discounts, model.market().discount(simulation.timeline().dateTime(date)));
        } else {
            load(columns[date][features + 1 + factors], discounts);
            // A discount that underflowed must still divide.
            Lanes.linear(Float.MIN_NORMAL, 1, discounts, discounts, paths);
        }
    }

    /** Returns a factor's standard moves from a date to the next. */
    float[] moves(int date, int factor) {
        return columns[date + 1][features + 1 + factor];
    }
}
