package dev.snell.montecarlo.rules;

import dev.snell.api.Diffusion;
import dev.snell.api.PathPayoff;
import dev.snell.api.Payoff;
import dev.snell.api.SpotModel;
import dev.snell.api.SpotPayoff;
import dev.snell.api.UnsupportedProblemException;
import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.paths.Batch;
import dev.snell.montecarlo.paths.Block;
import dev.snell.montecarlo.paths.Noise;
import dev.snell.montecarlo.paths.Simulation;
import dev.snell.montecarlo.sampling.Workers;
import dev.snell.numerics.ArrayMath;
import dev.snell.numerics.random.InverseNormal;
import dev.snell.numerics.random.SplitMix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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

    /** A function of the spot is paid at known rates, so that neither its values nor its discounts need be stored. */
    private final Optional<SpotPayoff> ofTheSpot;

    /**
     * By date, column and path: the features, the factors' moves since the last date, the exercise value, the discount.
     */
    private final float[][][] columns;

    private Sample(Simulation simulation, int paths) {
        this.simulation = simulation;
        this.paths = paths;
        features = simulation.features();
        factors = Drivers.of(simulation).factors();
        ofTheSpot = spotPayoff(simulation);
        columns = new float[simulation.timeline().lastDate() + 1][columnCount(simulation)][paths];
    }

    private static Optional<SpotPayoff> spotPayoff(Simulation simulation) {
        Payoff payoff = simulation.subject().job().payoff();
        return payoff instanceof PathPayoff ? Optional.empty() : Optional.of((SpotPayoff) payoff);
    }

    private static boolean hasKnownRates(Simulation simulation) {
        return simulation.subject().job().model() instanceof SpotModel;
    }

    private static int columnCount(Simulation simulation) {
        int money = spotPayoff(simulation).isPresent() ? 0 : hasKnownRates(simulation) ? 1 : 2;
        return simulation.features() + Drivers.of(simulation).factors() + money;
    }

    /** Returns the memory that a fit takes for each path, its work arrays included. */
    public static long bytesPerPath(Simulation simulation) {
        int workArrays = 12 + 2 * columnCount(simulation) + new Basis(simulation.features()).terms();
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
        Sample sample = allocate(simulation, paths);
        boolean oneSpot =
                sample.ofTheSpot.isPresent() && simulation.subject().job().model() instanceof Diffusion;
        double spread = spreadOut && oneSpot
                ? SPREAD_OUT * Math.min(simulation.subject().spread(), 1)
                : 0;
        workers.run(sample.blocks(), () -> sample.recorder(key, spread), workers::charge);
        return sample;
    }

    private static Sample allocate(Simulation simulation, int paths) {
        String need =
                "fitting on " + paths + " paths and " + simulation.timeline().lastDate() + " dates needs "
                        + ((paths * bytesPerPath(simulation)) >> 20) + " MB, ";
        String advice = " heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB: lower fit_paths or raise -Xmx";
        if (!fits(simulation, paths)) {
            throw new UnsupportedProblemException(need + "too much for a" + advice);
        }
        try {
            return new Sample(simulation, paths);
        } catch (OutOfMemoryError heldByOtherJobs) {
            throw new UnsupportedProblemException(need + "more than is free of the" + advice);
        }
    }

    private IntFunction<Long> recorder(long key, double spread) {
        Block block = new Block(simulation, Noise.forStoredPaths(simulation));
        double[][] seen = block.newFeatures();
        double[] values = new double[Block.SIZE];
        int[] lanes = IntStream.range(0, Block.SIZE).toArray();
        return task -> {
            int first = task * Block.SIZE;
            block.start(new Batch(key, first, Math.min(Block.SIZE, paths - first)));
            if (spread > 0) {
                spreadOut(block, spread, SplitMix.split(key, task), lanes, values);
            }
            for (int date = 0; date < columns.length; date++) {
                double[][] moves = date > 0 ? block.advanceTo(date) : new double[0][];
                for (int factor = 0; factor < Math.min(factors, moves.length); factor++) {
                    store(moves[factor], columns[date][features + factor], first, block.count());
                }
                record(block, seen, values, columns[date], first);
            }
            return block.takeWork();
        };
    }

    private static void spreadOut(Block block, double spread, long key, int[] lanes, double[] factors) {
        int count = block.count();
        double[] uniforms = block.scratch(0);
        SplitMix.uniforms(key, 0, lanes, uniforms, count);
        InverseNormal.quantiles(uniforms, factors, count);
        Lanes.linear(0, spread, factors, factors, count);
        ArrayMath.exp(factors, factors, count);
        Lanes.multiply(block.spots(), factors, count);
    }

    private void record(Block block, double[][] seen, double[] values, float[][] date, int first) {
        block.features(seen);
        for (int k = 0; k < features; k++) {
            store(seen[k], date[k], first, block.count());
        }
        if (ofTheSpot.isEmpty()) {
            block.exerciseValues(values);
            store(values, date[features + factors], first, block.count());
        }
        if (!hasKnownRates(simulation)) {
            store(block.discounts(), date[features + factors + 1], first, block.count());
        }
    }

    private static void store(double[] values, float[] column, int first, int count) {
        for (int i = 0; i < count; i++) {
            column[first + i] = (float) values[i];
        }
    }

    /** Widens a run of stored numbers. */
    static void load(float[] column, int first, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = column[first + i];
        }
    }

    Simulation simulation() {
        return simulation;
    }

    int paths() {
        return paths;
    }

    int blocks() {
        return (paths + Block.SIZE - 1) / Block.SIZE;
    }

    /** Makes the arrays into which {@link #read} writes so many paths. */
    Snapshot newSnapshot(int size) {
        return new Snapshot(new double[features][size], new double[size], new double[size]);
    }

    /** Writes a date's features, exercise values and discounts, for as many paths from the first as the arrays hold. */
    void read(int date, int first, Snapshot snapshot, double[] discounts) {
        int count = Math.min(discounts.length, paths - first);
        for (int k = 0; k < features; k++) {
            load(columns[date][k], first, snapshot.features()[k], count);
        }
        if (ofTheSpot.isPresent()) {
            ofTheSpot.get().values(snapshot.features()[0], snapshot.exercise(), count);
        } else {
            load(columns[date][features + factors], first, snapshot.exercise(), count);
        }
        readDiscounts(date, first, discounts);
    }

    /** Writes a date's discounts. One that underflowed is kept above 0, so that it still divides. */
    void readDiscounts(int date, int first, double[] discounts) {
        int count = Math.min(discounts.length, paths - first);
        if (simulation.subject().job().model() instanceof SpotModel model) {
            Arrays.fill(discounts, model.market().discount(simulation.timeline().dateTime(date)) + Double.MIN_NORMAL);
        } else {
            load(columns[date][features + factors + 1], first, discounts, count);
            Lanes.linear(Float.MIN_NORMAL, 1, discounts, discounts, count);
        }
    }

    /** Returns one feature on a date. */
    float[] feature(int date, int index) {
        return columns[date][index];
    }

    /** Returns a factor's standard moves from a date to the next. */
    float[] moves(int date, int factor) {
        return columns[date + 1][features + factor];
    }
}
